import { inputError, message, option, optionsOf, requireInRange } from "@carryover/errors";
import { type PeriodsPerYear, type PlainSeries, parsePeriod, valuesByPeriod } from "@carryover/estimation";
import { calibratedModel } from "./model/calibrated-model.ts";
import { type Calibration, reportCalibration } from "./report/report.ts";
import { calibrationSample } from "./sample/sample.ts";
import { type YearlySeries, yearRange } from "./sample/years.ts";

/** A market's balance sheet and prices. A marketing year is numbered by the calendar year in which it starts. */
export interface CalibrateOptions {
  /** One for each marketing year. */
  production: PlainSeries;
  /** Ending stocks, in the unit of production. */
  stocks: PlainSeries;
  /** The area planted or harvested, in any unit. Without it the response of planting is assumed. */
  area?: PlainSeries;
  /**
   * Real prices. One for each marketing year, best the mean of its months 3 to 8; or months or quarters, as in
   * `{ start: "1960M01", values }`, with `yearStarts`.
   */
  prices: PlainSeries;
  /** The first month of the marketing year, from 1 to 12. */
  yearStarts?: number;
  /** The first year of any plain array. Default 1. */
  start?: number | string;
  /** By default the sample has every year that production, stocks and prices all have. */
  from?: number;
  to?: number;
  name?: string;
  /** Told of each round of the refinement. */
  onProgress?: (message: string) => void;
}

const defaults = {
  production: undefined,
  stocks: undefined,
  area: undefined,
  prices: undefined,
  yearStarts: undefined,
  start: 1,
  from: undefined,
  to: undefined,
  name: "Market",
  onProgress: undefined,
};

/** Plain arrays share one start, so a difference in length is more likely a slip than a longer history. */
function requireOneLength(series: Record<string, PlainSeries | undefined>): void {
  const lengths = Object.entries(series).flatMap(([name, values]) => {
    const length = typeof values === "object" ? (values as ArrayLike<number> | null)?.length : undefined;
    return length === undefined ? [] : { name, length };
  });
  const other = lengths.find(({ length }) => length !== lengths[0].length);
  if (other) {
    throw inputError(
      message`${option(lengths[0].name)} has ${lengths[0].length} values and ${option(other.name)} ${other.length}. For another span, or for monthly prices, give { start, values }.`,
    );
  }
}

/**
 * Calibrates a market from its production, stocks and prices, as `carryover calibrate` does. It takes a few seconds.
 *
 * @example (await calibrate({ production, stocks, area, prices, start: 1960 })).effect
 */
export async function calibrate(options: CalibrateOptions): Promise<Calibration> {
  const { production, stocks, area, prices, yearStarts, start, from, to, name, onProgress } = optionsOf(
    "calibrate",
    options,
    defaults,
  );
  const firstYear = String(requireInRange("start", Number(start), yearRange)).padStart(4, "0");
  const valuesOf = (label: string, series: PlainSeries, perYear: PeriodsPerYear): Map<number, number> =>
    valuesByPeriod(label, series, firstYear, (period) => parsePeriod(period, perYear));
  const yearly = (label: string, series: PlainSeries): YearlySeries => ({
    values: valuesOf(label, series, 1),
  });
  requireOneLength({ production, stocks, area, prices });
  const firstPrice = String(Object(prices).start);
  const periodsPerYear =
    ([12, 4] as const).find((count) => parsePeriod(firstPrice, count) !== undefined) ?? 1;
  if (periodsPerYear > 1 && yearStarts === undefined)
    throw inputError(
      message`Prices by month or quarter need ${option("yearStarts")}, the first month of the marketing year.`,
    );
  const sample = calibrationSample({
    name: String(name),
    source: String(name),
    production: yearly("production", production),
    stocks: yearly("stocks", stocks),
    area: area && yearly("area", area),
    prices: { label: "prices", periodsPerYear, values: valuesOf("prices", prices, periodsPerYear) },
    yearStarts: yearStarts ?? 1,
    from,
    to,
  });
  return reportCalibration(sample, await calibratedModel(sample.sheet, onProgress));
}
