import { optionsOf } from "@carryover/errors";
import { defaultSettings, type FitSettings } from "./problem/settings.ts";
import type { FitResult } from "./report/document.ts";
import { reportFit } from "./report/report.ts";
import { type DataOptions, dataDefaults, plainData } from "./sample/plain-data.ts";
import { fitSample } from "./sample/sample.ts";
import { search } from "./search/search.ts";

export interface FitOptions extends DataOptions, FitSettings {}

/**
 * Estimates the model from prices by maximum likelihood, as `carryover fit` does. It takes seconds, so a page should
 * call it in a worker.
 *
 * @example (await fit({ prices, rates: 1.02, trend: "none" })).estimates.elasticity
 */
export async function fit(options: FitOptions): Promise<FitResult> {
  const { data, onProgress, rest } = plainData(
    optionsOf("fit", options, { ...dataDefaults, ...defaultSettings }),
  );
  const sample = fitSample(data, rest);
  return reportFit(sample, (problem) =>
    search(problem, sample.settings.starts, onProgress, problem !== sample.problem),
  );
}
