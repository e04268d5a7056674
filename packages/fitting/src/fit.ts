import { inputError, optionsOf } from "@carryover/errors";
import { type PlainSeries, valuesByPeriod } from "@carryover/estimation";
import { parsePeriod, type Track } from "./periods.ts";
import { type FitResult, reportFit } from "./report.ts";
import { defaultSettings, type FitSettings, fitSample } from "./sample.ts";
import { search } from "./search.ts";
import type { Progress } from "./surface.ts";

export interface FitOptions extends FitSettings {
  /** One for each period. They are real prices, unless there is a `deflator`. */
  prices: PlainSeries;
  /** The gross annual real rate, such as 1.02: a constant or a series. Storers' beliefs are the AR(1) of all of it. */
  rates: PlainSeries | number;
  /** A price index. Real prices are then those of the sample's last period. */
  deflator?: PlainSeries;
  /** 4 or 1. Default 4. */
  periodsPerYear?: 1 | 4;
  /** The first period of any plain array, such as `"1962Q1"` or `"1962"`. Default: the start of the year 1. */
  start?: string;
  /** A year or a quarter. By default the sample has every period that all the series have. */
  from?: string;
  to?: string;
  name?: string;
  /** Told of each solve within a step of the search. */
  onProgress?: Progress;
}

/**
 * Estimates the model from prices by maximum likelihood, as `carryover fit` does. It takes seconds, so a page should
 * call it in a worker.
 *
 * @example (await fit({ prices, rates: 1.02, trend: "none" })).estimates.elasticity
 */
export async function fit(options: FitOptions): Promise<FitResult> {
  const { prices, rates, deflator, periodsPerYear, start, from, to, name, onProgress, ...settings } =
    optionsOf("fit", options, {
      prices: undefined,
      rates: undefined,
      deflator: undefined,
      periodsPerYear: 4,
      start: undefined,
      from: undefined,
      to: undefined,
      name: "Prices",
      onProgress: undefined,
      ...defaultSettings,
    });
  if (periodsPerYear !== 1 && periodsPerYear !== 4)
    throw inputError(`periodsPerYear must be 1 or 4; got ${JSON.stringify(periodsPerYear)}.`);
  const track = (label: string, series: PlainSeries): Track => ({
    label,
    values: valuesByPeriod(label, series, start ?? (periodsPerYear === 1 ? "0001" : "0001Q1"), (period) =>
      parsePeriod(period, periodsPerYear),
    ),
  });
  // Plain arrays share one start, so a difference in length is more likely a slip than a longer history.
  for (const [label, series] of Object.entries({ rates, deflator })) {
    const [own, wanted] = [series, prices].map((values) => (values as ArrayLike<number> | undefined)?.length);
    if (own === undefined || wanted === undefined || own === wanted) continue;
    throw inputError(
      `prices has ${wanted} values and ${label} ${own}. For another span, give { start, values }.`,
    );
  }
  const sample = fitSample(
    {
      name,
      source: name,
      periodsPerYear,
      prices: track("prices", prices),
      deflator: deflator && { ...track("deflator", deflator), name: "the deflator", rebase: true },
      rates: typeof rates === "number" ? rates : track("rates", rates),
      from,
      to,
    },
    settings,
  );
  return reportFit(sample, (problem) =>
    search(problem, sample.starts, onProgress, problem !== sample.problem),
  );
}
