import { inputError } from "@carryover/errors";
import {
  areNearOne,
  indexTolerance,
  movesLikeARate,
  namesChanges,
  shareOf,
  shareOverAYear,
  type Tolerance,
  yieldUnitDoubts,
} from "@carryover/estimation";
import { findJumps, jumpWarnings } from "../jumps.ts";
import { errorAt } from "../read/sheet.ts";
import { catalogue, frequencies, type Series, type SeriesId } from "../series.ts";

const swapped = "Were the yield and CPI files swapped?";

/** Refuses a price index given as the yield, and warns of yields that seem to be in another unit than percent. */
function checkYield(series: Series): string[] {
  const { source, values, lines, identity } = series;
  const [last, { perYear }] = [values.length - 1, frequencies[series.frequency]];
  // The CPI was 9.8 in 1913. A yield that climbs from lower down, or by the day, is left to the estimate.
  const isIndexSized = series.frequency !== "daily" && values[0] > 9 && values[last] > 30;
  const onlyRises = isIndexSized && shareOverAYear(values, perYear, (now, before) => now >= before) > 0.75;
  if (identity === "CPIAUCNS" || onlyRises || shareOf(values, (value) => value > 100) > 0.25) {
    const problem = `the series, ${values[last]} here, looks like a price index, not a yield.`;
    throw errorAt(source, lines[last], `${problem} ${swapped} Give a yield in percent a year.`);
  }
  const wild = values.findIndex((value) => value <= -100 || value >= 1000);
  if (wild >= 0) {
    throw errorAt(
      source,
      lines[wild],
      `${values[wild]} is not a yield in percent. Fix the value or leave it empty.`,
    );
  }
  return yieldUnitDoubts(values, perYear).map((doubt) => `${source}: ${doubt}`);
}

/** Refuses a yield or an inflation rate given as the CPI, and a CPI that is not positive. */
function checkCpi(series: Series): string[] {
  const { source, name, values, lines, identity } = series;
  const remedy = "Give the level of the price index, such as CPIAUCNS.";
  if (identity !== undefined && catalogue[identity].kind === "yield") {
    throw inputError(`${source} holds the yield ${identity}, not a price index. ${swapped} ${remedy}`);
  }
  const isGrossRate = values.length > 120 && areNearOne(values);
  const nonPositive = values.findIndex((value) => value <= 0);
  if (movesLikeARate(values, frequencies[series.frequency].perYear) || isGrossRate || namesChanges(name)) {
    const at = Math.max(0, nonPositive);
    const problem = `the series, ${values[at]} here, moves like an inflation rate or a yield, not a price index.`;
    throw errorAt(source, lines[at], `${problem} ${remedy} ${swapped}`);
  }
  if (nonPositive < 0) return [];
  const problem = `the CPI must be positive; got ${values[nonPositive]}.`;
  throw errorAt(source, lines[nonPositive], `${problem} Fix the value or leave it empty.`);
}

/** Just beyond all of US history since 1913. A yield's moves are in points. */
function toleranceOf({ frequency }: Series, id: SeriesId): Tolerance {
  if (catalogue[id].kind === "cpi") return indexTolerance(frequencies[frequency].perYear);
  if (frequency === "daily") return { transform: Number, spike: 0.25, step: 0.8 };
  // High yields swing more: the one-year lost 7.3 points in the spring of 1980.
  return {
    transform: (value) => 10 * Math.asinh(value / 10),
    spike: 0.5,
    step: frequency === "quarterly" ? 3 : 2,
  };
}

/** Refuses a series that cannot stand for `id`, and returns warnings about one that is doubtful. */
export function checkSeries(series: Series, id: SeriesId): string[] {
  const { source, identity = id } = series;
  return [
    ...(catalogue[id].kind === "yield" ? checkYield(series) : checkCpi(series)),
    ...(identity === id ? [] : [`${source} is labelled ${identity}, but is used as ${id}.`]),
    ...jumpWarnings(series, findJumps(series, toleranceOf(series, id))),
  ];
}
