import { inputError } from "@carryover/errors";
import { calendars, cpiReach } from "@carryover/estimation";
import { sum } from "@carryover/numerics";
import { listed } from "@carryover/text";
import { beliefs } from "../beliefs.ts";
import { fitRanges } from "../problem.ts";
import type { FitData, FitSample } from "../sample.ts";
import { autocorrelation, mean, standardDeviation } from "../sample-statistics.ts";
import {
  type Forecaster,
  forecasters,
  type Refit,
  type RefitOutcome,
  type ScoreRow,
  unlessRefused,
} from "./refit.ts";

/** A longer sample is refitted less often than once a year. */
const mostRefits = 40;

/** Forecasts start from the middle of the sample and look a quarter and a year ahead. The model is refitted yearly. */
export function planBacktest(data: FitData, sample: FitSample, states: number | undefined): Refit[] {
  const { periods, starts } = sample;
  const { rate: _, ...whole } = sample.problem;
  const { rates, expectations, prices } = data;
  const { periodsPerYear } = prices;
  const least = 2 * fitRanges.observations.min;
  if (periods.length < least) {
    throw inputError(
      `A backtest fits the first half of the sample, so it needs at least ${least} ${calendars[periodsPerYear].unit}s; got ${periods.length}. Give a longer sample.`,
    );
  }
  if (expectations && cpiReach(expectations).after > 0) {
    throw inputError(
      `A backtest uses nothing that was unknown at the time, and "${expectations}" expectations use later prices. Leave \`expectations\` out.`,
    );
  }
  const first = Math.ceil(periods.length / 2);
  const interval = Math.max(periodsPerYear, Math.ceil((periods.length - first) / mostRefits));
  const horizons = periodsPerYear === 1 ? [1] : [periodsPerYear / 4, periodsPerYear];
  return Array.from(
    { length: Math.ceil((periods.length - first - horizons[0] + 1) / interval) },
    (__, refit) => {
      const known = first + refit * interval;
      const origins = periods.slice(known - 1, known - 1 + interval);
      const [last, end] = [sample.first + known - 1, known - 1 + interval + periodsPerYear];
      return {
        problem: { ...whole, prices: whole.prices.slice(0, end), rates: whole.rates.slice(0, end) },
        rate: unlessRefused(origins[0], () => beliefs(rates, { states, periodsPerYear, last }).rate),
        known,
        origins,
        horizons,
        starts,
      };
    },
  );
}

export interface ForecasterRecord {
  /** The mean log density of the log real price. Higher is better. */
  logScore: number;
  /** The storage model's log score less this one, and the standard error of that. */
  gain: number;
  standardError: number;
  /** The share of outcomes within the central bands of 50% and 90%. */
  coverage: { 50: number; 90: number };
}

export interface Backtest {
  /** The first and last periods that were forecast from. */
  from: string;
  to: string;
  refits: number;
  horizons: { ahead: number; forecasts: number; scores: Record<Forecaster, ForecasterRecord> }[];
}

/** Of a mean, by Newey and West (1987). Forecasts overlap for one period less than their horizon; twice that is allowed. */
function standardErrorOf(values: number[], ahead: number): number {
  const lags = 2 * (ahead - 1);
  const weighted = Array.from(
    { length: lags },
    (_, at) => (1 - (at + 1) / (lags + 1)) * autocorrelation(values, at + 1),
  );
  return standardDeviation(values) * Math.sqrt((1 + 2 * sum(weighted)) / values.length);
}

function horizonOf(all: ScoreRow[], ahead: number): Backtest["horizons"][number] {
  const rowsOf = (forecaster: Forecaster): ScoreRow[] =>
    all.filter((row) => row.ahead === ahead && row.forecaster === forecaster);
  const own = rowsOf("storage");
  const records = forecasters.map((forecaster): [Forecaster, ForecasterRecord] => {
    const rows = rowsOf(forecaster);
    const gains = rows.map((row, at) => own[at].log_score - row.log_score);
    const within = (band: number): number =>
      mean(rows.map((row) => Number(Math.abs(row.probability - 0.5) <= band / 2)));
    const logScore = mean(rows.map((row) => row.log_score));
    const coverage = { 50: within(0.5), 90: within(0.9) };
    return [
      forecaster,
      { logScore, gain: mean(gains), standardError: standardErrorOf(gains, ahead), coverage },
    ];
  });
  return {
    ahead,
    forecasts: own.length,
    scores: Object.fromEntries(records) as Record<Forecaster, ForecasterRecord>,
  };
}

/** Sums up the refits, given in the order of time. One that was refused counts for no forecaster. */
export function judgeBacktest(outcomes: RefitOutcome[]): {
  backtest: Backtest;
  rows: ScoreRow[];
  warnings: string[];
} {
  const rows = outcomes.flatMap((outcome) => ("rows" in outcome ? outcome.rows : []));
  const refused = outcomes.filter((outcome) => "refusal" in outcome);
  if (rows.length === 0) throw inputError(`No sample of the backtest can be fitted. ${refused[0].refusal}`);
  const backtest = {
    from: rows[0].origin,
    to: rows[rows.length - 1].origin,
    refits: outcomes.length - refused.length,
    horizons: [...new Set(rows.map(({ ahead }) => ahead))].map((ahead) => horizonOf(rows, ahead)),
  };
  const origins = listed(
    refused.map(({ origin }) => origin),
    5,
  );
  const warnings = refused
    .slice(0, 1)
    .map(
      ({ refusal }) =>
        `The backtest leaves out the samples that end in ${origins}, which cannot be fitted. ${refusal}`,
    );
  return { backtest, rows, warnings };
}
