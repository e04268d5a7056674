import type { CalendarFrequency, Sampling } from "@carryover/estimation";
import type { Scenario } from "@carryover/scenario";
import type { Baselines } from "../diagnostics/baselines.ts";
import type { Flag } from "../diagnostics/flags.ts";
import type { MomentComparison, MomentName } from "../diagnostics/moment-comparison.ts";
import type { ConstantRateComparison } from "../diagnostics/rate-comparison.ts";
import type { ResidualDiagnostics } from "../diagnostics/residuals.ts";
import type { Trend } from "../problem/trend.ts";
import type { SampleLabels } from "../sample/sample.ts";
import type { Estimate, Maximum } from "../search/maximum.ts";
import type { HistoryRow } from "./history-table.ts";

/** What the rate did: the observed price against the replay with the rate at its mean, in percent of the observed. */
export interface RateEffect {
  meanAbsolute: number;
  lowest: { period: string; percent: number };
  highest: { period: string; percent: number };
}

/** A fit as it is stored and printed. */
export interface FitDocument extends SampleLabels {
  /** The version of this format. */
  version: 1;
  /** The first period of the sample, such as `1962Q1`. */
  from: string;
  /** The last period. */
  to: string;
  /** The number of periods. */
  observations: number;
  frequency: CalendarFrequency;
  /** Null if the prices had one value for each period already. */
  sampling: Sampling | null;
  trend: Trend;
  /** Of the real prices after the first, at the estimates. */
  logLikelihood: number;
  /** Two autoregressions of the same prices, to compare the model with. */
  baselines: Baselines;
  /** The price level and the cost are those of the middle of the sample. */
  estimates: Maximum["estimates"] & { price: Estimate };
  /** Demand at the mean harvest as P = a + b·D, for standard normal harvests, with the cost. The cv plays no part in it. */
  standardForm: { a: number; b: number; k: number };
  /** The log-likelihood that each start reached. */
  starts: number[];
  /** Null if the rate was constant already. */
  constantRate: ConstantRateComparison | null;
  /** The same fit with real-time expectations of inflation, if this one's use later prices. */
  realTime: { logLikelihood: number; constantRate: ConstantRateComparison } | null;
  /** What the rate did to the price. Null if the rate was constant. */
  rateEffect: RateEffect | null;
  /** Reasons to doubt the estimates. */
  flags: Flag[];
  /** Ways in which the fitted model fails to describe the prices. */
  misfit: Flag[];
  /** The prices' moments beside those of the model's samples. */
  moments: Record<MomentName, MomentComparison>;
  /** Of the implied harvests; under a stochastic trend, of the price surprises. */
  residuals: ResidualDiagnostics;
  /** In percent, from mean availability and the mean rate. */
  response: { shockBp: number; price: number[]; inventory: number[]; volatility: number[] };
  /** The fitted model at the price level of the last period. */
  scenario: Scenario;
  /** What the reader must know to use the estimates. */
  notes: string[];
  /** Doubts about the data. */
  warnings: string[];
}

/** Everything that a fit found, as JSON. */
export interface FitResult extends FitDocument {
  /** What the fitted model reads into each period. */
  history: HistoryRow[];
}
