import type { Sampling } from "@carryover/estimation";
import { trackRecord } from "../backtest/record.ts";
import { type ScoreRow, scoreWindow } from "../backtest/scores.ts";
import { priceQuantile } from "../densities.ts";
import { alwaysRefitted, type Density, type Forecaster } from "../forecaster.ts";
import { equalMixture } from "../forecasters/mixture.ts";
import { randomWalkBy } from "../forecasters/random-walk.ts";
import { regression, volatileWalk } from "../forecasters/regressions.ts";
import { libraryForecaster } from "../forecasters/storage-library.ts";
import { byPercentile } from "../percentiles.ts";
import { warmUpMonths } from "../predictors.ts";
import type { OutlookResult } from "./document.ts";
import { monthName, monthsFrom } from "./months.ts";
import type { OutlookSample } from "./sample.ts";

/** The outlook, which is the mixture; its two parts; and its two rivals. `onMasses` is that of `libraryForecaster`. */
export function outlookForecasters(sampling: Sampling, onMasses?: (masses: Float64Array) => void) {
  const parts = { regression: regression(sampling), library: libraryForecaster(sampling, onMasses) };
  return {
    mixture: equalMixture(Object.values(parts)),
    ...parts,
    volatileWalk: volatileWalk(sampling),
    randomWalk: alwaysRefitted(randomWalkBy(3)),
  };
}

export const recordHorizons = [3, 12, 24];

/**
 * Scores forecasters on a sample, from the end of every quarter, or with a `spacing` of 1 from every month. A month whose price
 * was interpolated is neither an origin nor an outcome. `visit` is shown each forecast, with the index of its outcome.
 */
export function scoreMonths(
  forecasters: readonly Forecaster[],
  { first, prices, filled, firstOrigin }: OutlookSample,
  { horizons = recordHorizons, spacing = 3 } = {},
  visit?: (row: ScoreRow, density: Density, outcome: number) => void,
): ScoreRow[] {
  const origins = monthsFrom(Math.max(firstOrigin, first + warmUpMonths), first + prices.length - 1)
    .filter((month) => (month + 1) % spacing === 0 && !filled.includes(month))
    .map((month) => ({ period: monthName(month), index: month - first }));
  if (origins.length === 0) return [];
  const indexOf = new Map(origins.map(({ period, index }) => [period, index]));
  const rows: ScoreRow[] = [];
  scoreWindow(forecasters, { prices }, { origins, horizons }, (row, density) => {
    const outcome = Number(indexOf.get(row.origin)) + row.ahead;
    if (filled.includes(first + outcome)) return;
    rows.push(row);
    visit?.(row, density, outcome);
  });
  return rows;
}

/** The outlook's track record on its own sample. */
export function recordOf(sample: OutlookSample): Pick<OutlookResult, "record" | "pastBands"> {
  const { first, prices, sampling } = sample;
  const { mixture, randomWalk, volatileWalk } = outlookForecasters(sampling);
  const pastBands: OutlookResult["pastBands"] = [];
  const rows = scoreMonths(
    [mixture, randomWalk, volatileWalk],
    sample,
    {},
    ({ forecaster, ahead }, density, outcome) => {
      if (forecaster !== mixture.name) return;
      const quantiles = byPercentile((at) =>
        priceQuantile(density, Number(at) / 100, prices[outcome - ahead]),
      );
      pastBands.push({
        months: ahead,
        period: monthName(first + outcome),
        outcome: prices[outcome],
        quantiles,
      });
    },
  );
  const record = trackRecord(rows, 3).map(({ ahead, forecasts, scores }) => {
    const { logScore, coverage } = scores[mixture.name];
    const over = ({ name }: Forecaster) => ({
      gain: scores[name].gain,
      standardError: scores[name].standardError,
    });
    const rivals = { randomWalk: over(randomWalk), volatileWalk: over(volatileWalk) };
    return { months: ahead, count: forecasts, logScore, coverage, rivals };
  });
  return { record: record.sort((a, b) => a.months - b.months), pastBands };
}
