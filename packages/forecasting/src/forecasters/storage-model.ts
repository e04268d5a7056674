import {
  type FitSpecification,
  maximumOf,
  type Observations,
  type Progress,
  search,
} from "@carryover/fitting";
import type { Forecaster } from "../forecaster.ts";
import { Predictor } from "../storage/predictor.ts";

export const storageModelNames = { name: "storage", label: "storage model" };

/** The storage model with a stochastic trend, fitted by maximum likelihood from so many starting points. */
export const storageForecaster = (
  specification: FitSpecification,
  starts: number,
  progress?: Progress,
): Forecaster<Observations> => ({
  ...storageModelNames,
  estimate(known) {
    const problem = { ...specification, ...known };
    const predictor = new Predictor(
      problem,
      maximumOf(problem, search(problem, starts, progress, true).flat()),
    );
    return (history, horizons) => predictor.from(history).densities(horizons);
  },
});
