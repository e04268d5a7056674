import { CarryoverError } from "@carryover/errors";
import { defineTable, type RowOf } from "@carryover/tables";
import { fitAutoregression, fitRandomWalk } from "../baselines.ts";
import { maximumOf } from "../maximum.ts";
import type { FitProblem } from "../problem.ts";
import { search } from "../search.ts";
import type { Progress } from "../surface.ts";
import { Predictor } from "./predictor.ts";
import { autoregressionScore, type Score, storageScores } from "./scores.ts";

export const forecasters = ["storage", "randomWalk", "normal", "heavyTailed"] as const;

export type Forecaster = (typeof forecasters)[number];

export const scoreTable = defineTable("backtest", "Each forecast of a backtest, and how it fared.", {
  origin: ["text", "The last period that was known"],
  ahead: ["int", "Periods from there to the outcome"],
  forecaster: ["text", "storage, randomWalk, normal or heavyTailed"],
  log_score: ["float", "The log of the forecast's density at the log real price"],
  probability: ["float", "The probability that the forecast gave to a lower price"],
});

export type ScoreRow = RowOf<typeof scoreTable>;

interface Refusal {
  origin: string;
  refusal: string;
}

/** One fit of a backtest, and the forecasts that are made with it. It is plain JSON. */
export interface Refit {
  /** The prices and rates as far as the last outcome. */
  problem: Omit<FitProblem, "rate">;
  /** The beliefs about the rate at the time of the fit, or why the rates of that time give none. */
  rate: FitProblem["rate"] | Refusal;
  /** How many of the prices are fitted. */
  known: number;
  /** The periods to forecast from. The first is the last that is fitted. */
  origins: string[];
  horizons: number[];
  starts: number;
}

/** The scores of a refit, or why it has none. */
export type RefitOutcome = { rows: ScoreRow[] } | Refusal;

/** The result of some work at an origin, or why the data of the time cannot support it. */
export function unlessRefused<T>(origin: string, work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CarryoverError)) throw error;
    return { origin, refusal: error.message };
  }
}

/** Fits every forecaster afresh to the known prices. Until the next refit only the filter takes in new ones. */
export function scoreRefit(
  { rate, known, origins, horizons, starts, ...refit }: Refit,
  progress?: Progress,
): RefitOutcome {
  if ("refusal" in rate) return rate;
  const problem = { ...refit.problem, rate };
  return unlessRefused(origins[0], () => {
    const past = { ...problem, prices: problem.prices.slice(0, known), rates: problem.rates.slice(0, known) };
    const predictor = new Predictor(problem, maximumOf(past, search(past, starts, progress, true).flat()));
    const rivals = {
      randomWalk: fitRandomWalk(past.prices),
      normal: fitAutoregression(past.prices, "normal"),
      heavyTailed: fitAutoregression(past.prices, "heavyTailed"),
    };
    const logPrices = problem.prices.map(Math.log);
    const rows = origins.flatMap((name, late) => {
      const origin = known - 1 + late;
      const seen = horizons.filter((ahead) => origin + ahead < logPrices.length);
      const scoresOf = (forecaster: Forecaster): Score[] =>
        forecaster === "storage"
          ? storageScores(predictor, logPrices, origin, seen)
          : seen.map((ahead) => autoregressionScore(rivals[forecaster], logPrices, origin, ahead));
      return (seen.length > 0 ? forecasters : []).flatMap((forecaster) =>
        scoresOf(forecaster).map(({ logScore, probability }, at) => ({
          origin: name,
          ahead: seen[at],
          forecaster,
          log_score: logScore,
          probability,
        })),
      );
    });
    return { rows };
  });
}
