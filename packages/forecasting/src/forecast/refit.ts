import { CarryoverError, inputError, message, option } from "@carryover/errors";
import { calendars, cpiReach } from "@carryover/estimation";
import {
  expectedRateProcess,
  type FitData,
  type FitSample,
  type FitSpecification,
  type Observations,
  observationRange,
  type Progress,
  withRateProcess,
} from "@carryover/fitting";
import { listed } from "@carryover/text";
import { type HorizonRecord, trackRecord } from "../backtest/record.ts";
import { type BacktestWindow, type ScoreRow, scoreWindow } from "../backtest/scores.ts";
import { rivals } from "../forecasters/rivals.ts";
import { storageForecaster } from "../forecasters/storage-model.ts";

/** Why the data up to some period cannot be fitted. */
interface Refusal {
  origin: string;
  refusal: string;
}

/** One window of a forecast's backtest, with all that it needs. It is plain JSON, so that it can be a stage. */
export interface Refit extends BacktestWindow {
  /** As far as the window's last outcome. */
  history: Observations;
  /** With the rate's process as it was estimated at the time, unless the rates of that time give none. */
  specification: FitSpecification | Refusal;
  starts: number;
}

export type RefitOutcome = { rows: ScoreRow[] } | Refusal;

export interface Backtest {
  /** The first period that was forecast from. */
  from: string;
  /** The last. */
  to: string;
  /** How many times the forecasters were estimated. */
  refits: number;
  /** Gains are the storage model's. */
  horizons: HorizonRecord[];
}

/** The result of some work at an origin, or why the data of the time cannot support it. */
function unlessRefused<T>(origin: string, work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CarryoverError)) throw error;
    return { origin, refusal: error.message };
  }
}

/** A longer sample is refitted less often than once a year. */
const mostRefits = 40;

/** Forecasts start from the middle of the sample and look a quarter and a year ahead. The model is refitted yearly. */
export function planRefits(data: FitData, sample: FitSample): Refit[] {
  const { periods, settings } = sample;
  const { prices, rates, ...specification } = sample.problem;
  const { periodsPerYear } = data.prices;
  const least = 2 * observationRange.min;
  if (periods.length < least) {
    throw inputError(
      `A backtest fits the first half of the sample, so it needs at least ${least} ${calendars[periodsPerYear].unit}s; got ${periods.length}. Give a longer sample.`,
    );
  }
  if (data.expectations && cpiReach(data.expectations).after > 0) {
    throw inputError(
      message`A backtest uses nothing that was unknown at the time, and "${data.expectations}" expectations use later prices. Leave ${option("expectations")} out.`,
    );
  }
  const half = Math.ceil(periods.length / 2);
  const interval = Math.max(periodsPerYear, Math.ceil((periods.length - half) / mostRefits));
  const horizons = periodsPerYear === 1 ? [1] : [periodsPerYear / 4, periodsPerYear];
  const count = Math.ceil((periods.length - half - horizons[0] + 1) / interval);
  return Array.from({ length: count }, (_, refit) => {
    const first = half - 1 + refit * interval;
    const end = first + interval + periodsPerYear;
    const known = { states: settings.states, periodsPerYear, last: sample.first + first };
    return {
      origins: periods
        .slice(first, first + interval)
        .map((period, late) => ({ period, index: first + late })),
      horizons,
      history: { prices: prices.slice(0, end), rates: rates.slice(0, end) },
      specification: unlessRefused(periods[first], () =>
        withRateProcess(specification, expectedRateProcess(data.rates, known).rate),
      ),
      starts: settings.starts,
    };
  });
}

/** Estimates the storage model and its rivals afresh, and scores them over one window. */
export function scoreRefit(
  { specification, history, starts, ...window }: Refit,
  progress?: Progress,
): RefitOutcome {
  if ("refusal" in specification) return specification;
  const forecasters = [storageForecaster(specification, starts, progress), ...rivals];
  return unlessRefused(window.origins[0].period, () => ({ rows: scoreWindow(forecasters, history, window) }));
}

/** Sums up the refits, given in the order of time. One that was refused counts for no forecaster. */
export function joinRefits(outcomes: RefitOutcome[]): {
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
    horizons: trackRecord(rows),
  };
  if (refused.length === 0) return { backtest, rows, warnings: [] };
  const origins = listed(
    refused.map(({ origin }) => origin),
    5,
  );
  const warning = `The backtest leaves out the samples that end in ${origins}, which cannot be fitted. ${refused[0].refusal}`;
  return { backtest, rows, warnings: [warning] };
}
