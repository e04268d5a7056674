import { inputError, message, option, requireInRange, type Unit } from "@carryover/errors";
import { calendars, type PlainSeries, parsePeriod, valuesByPeriod } from "@carryover/estimation";
import { mean } from "@carryover/numerics";
import { rounded } from "../number-text.ts";
import type { Progress } from "../search/objective.ts";
import type { FitData } from "./sample.ts";
import type { TimeSeries } from "./time-series.ts";

/** The series of a fit or a forecast, as the library takes them. */
export interface DataOptions {
  /** One for each period. They are real prices, unless there is a `deflator`. */
  prices: PlainSeries;
  /** The gross annual real rate, such as 1.02: a constant or a series. Storers expect it to follow its AR(1). */
  rates: PlainSeries | number;
  /** A price index. Real prices are then those of the sample's last period. */
  deflator?: PlainSeries;
  /** 4, 1 or 12. Default 4. */
  periodsPerYear?: 1 | 4 | 12;
  /** The first period of any plain array, such as `"1962Q1"`, `"1962"` or `"1962M01"`. Default: the start of the year 1. */
  start?: string;
  /** A year, a quarter or a month. By default the sample has every period that all the series have. */
  from?: string;
  to?: string;
  name?: string;
  /** Told of each solve within a step of the search. */
  onProgress?: Progress;
}

export const dataDefaults = {
  prices: undefined,
  rates: undefined,
  deflator: undefined,
  periodsPerYear: 4,
  start: undefined,
  from: undefined,
  to: undefined,
  name: "Prices",
  onProgress: undefined,
} as const;

const firstPeriods = { 1: "0001", 4: "0001Q1", 12: "0001M01" };

/** Refuses rates that can only be percentages or fractions. As gross rates they would be 100% a year, or −50%. */
function requireGross(rates: TimeSeries | number): void {
  const centre = typeof rates === "number" ? rates : mean([...rates.values.values()]);
  if (!(centre < 0.5 || centre >= 2)) return;
  const percent = Math.abs(centre) < 0.2 ? 100 * centre : centre;
  throw inputError(
    message`Rates are gross, so ${option("rates")} of ${typeof rates === "number" ? "" : "about "}${rounded(centre)} would be ${rounded(100 * (centre - 1))}% a year. For ${rounded(percent)}% a year, write ${rounded(1 + percent / 100, 5)}.`,
  );
}

/** Splits a function's options, with their defaults filled in, into its data and the rest. */
export function plainData<
  Options extends DataOptions & Required<Pick<DataOptions, "periodsPerYear" | "name">>,
>(options: Options): { data: FitData; onProgress?: Progress; rest: Omit<Options, keyof DataOptions> } {
  const { prices, rates, deflator, periodsPerYear, start, from, to, name, onProgress, ...rest } = options;
  if (typeof periodsPerYear !== "number" || !(periodsPerYear in calendars))
    throw inputError(
      message`${option("periodsPerYear")} must be 1, 4 or 12; got ${JSON.stringify(periodsPerYear)}.`,
    );
  const dated = (label: string, series: PlainSeries, unit?: Unit): TimeSeries => ({
    label,
    periodsPerYear,
    values: valuesByPeriod(
      label,
      series,
      start ?? firstPeriods[periodsPerYear],
      (period) => parsePeriod(period, periodsPerYear),
      unit,
    ),
  });
  // Plain arrays share one start, so a difference in length is more likely a slip than a longer history.
  for (const [label, series] of Object.entries({ rates, deflator })) {
    const [own, wanted] = [series, prices].map((values) =>
      typeof values === "object" ? (values as ArrayLike<number> | null)?.length : undefined,
    );
    if (own === undefined || wanted === undefined || own === wanted) continue;
    throw inputError(
      `prices has ${wanted} values and ${label} ${own}. For another span, give { start, values }.`,
    );
  }
  const data = {
    name,
    source: name,
    prices: dated("prices", prices),
    deflator: deflator && { ...dated("deflator", deflator), name: "the deflator", rebase: true },
    rates:
      typeof rates === "number" || typeof rates === "string"
        ? requireInRange("rates", rates, { unit: "gross rate" })
        : dated("rates", rates, "gross rate"),
    from,
    to,
  };
  requireGross(data.rates);
  return { data, onProgress, rest };
}
