import type { CalendarFrequency, Sampling } from "@carryover/estimation";
import type { Baselines, Flag, Maximum, SampleLabels } from "@carryover/fitting";
import type { Scenario } from "@carryover/scenario";
import type { ScoreRow } from "../backtest/scores.ts";
import type { Projection } from "../storage/projection.ts";
import type { Backtest } from "./refit.ts";

/** A forecast as it is stored and printed. Its projection follows the rate path, if there is one. */
export interface ForecastDocument extends SampleLabels, Projection {
  /** The version of this format. */
  version: 1;
  /** Of every price, as the file writes it. Null if it is not known. */
  unit: string | null;
  frequency: CalendarFrequency;
  /** Null if the prices had one value for each period already. */
  sampling: Sampling | null;
  /** The period of the last observation, which is period 0 of every array. */
  from: string;
  /** The real price of that period. */
  price: number;
  /** The names of period 0 and of those that follow. */
  periods: string[];
  /** The price level in period 0: its median, and its 5th and 95th percentiles. */
  level: { value: number; lower: number; upper: number };
  /** The effect of the path of rates, if one was given. */
  ratePath: {
    /** The steps that were asked for. */
    basisPoints: number[];
    /** By period: the change of the mean price from the baseline's, in percent. */
    effect: number[];
    /** The least and greatest effect among this fit and those at the two ends of the elasticity's 95% interval. */
    lower: number[];
    upper: number[];
  } | null;
  /** The projection without the rate path, if there is one. */
  baseline: Projection | null;
  /** The fit that the forecast rests on. */
  fit: {
    from: string;
    observations: number;
    logLikelihood: number;
    /** As in a fit with a stochastic trend, but the cost is at the median level of period 0. */
    estimates: Maximum["estimates"];
    baselines: Baselines;
  };
  /** The record of past forecasts, if it was asked for. */
  backtest: Backtest | null;
  /** Reasons to doubt the fit. */
  flags: Flag[];
  /** The fitted model at the median level of period 0. */
  scenario: Scenario;
  /** What the reader must know to use the forecast. */
  notes: string[];
  /** Doubts about the data. */
  warnings: string[];
}

/** Everything that a forecast found, as JSON. */
export interface ForecastResult extends ForecastDocument {
  /** The real prices that were fitted. */
  history: { period: string; price: number }[];
  /** Each forecast of the backtest. */
  scores: ScoreRow[];
}
