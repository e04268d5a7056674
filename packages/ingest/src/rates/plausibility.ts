import { inputError } from "@carryover/errors";
import { findJumps, jumpWarnings, type Tolerance } from "../jumps.ts";
import { errorAt } from "../read/sheet.ts";
import { catalogue, frequencies, type Series, type SeriesId } from "../series.ts";

const share = (values: number[], test: (value: number, at: number) => boolean): number =>
  values.filter(test).length / Math.max(1, values.length);

/** The share of observations that pass a comparison with the one a year earlier. */
function shareOverAYear(
  { values, frequency }: Series,
  test: (now: number, before: number) => boolean,
): number {
  return share(values.slice(frequencies[frequency].perYear), (now, at) => test(now, values[at]));
}

const swapped = "Were the yield and CPI files swapped?";

/** Refuses a price index given as the yield, and warns of yields that look like fractions. */
function checkYield(series: Series): string[] {
  const { source, values, lines, identity } = series;
  const last = values.length - 1;
  // The CPI was 9.8 in 1913. A yield that climbs from lower down, or by the day, is left to the estimate.
  const isIndexSized = series.frequency !== "daily" && values[0] > 9 && values[last] > 30;
  const onlyRises = isIndexSized && shareOverAYear(series, (now, before) => now >= before) > 0.75;
  if (identity === "CPIAUCNS" || onlyRises || share(values, (value) => value > 100) > 0.25) {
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
  // Yields have been that low for up to seven years on end, but were then still quoted in hundredths.
  const isLowSpell =
    values.length < 8 * frequencies[series.frequency].perYear &&
    values.every((value) => Number(value.toFixed(2)) === value);
  if (isLowSpell || values.some((value) => Math.abs(value) >= 0.25)) return [];
  return [
    `${source}: every yield is below 0.25, so they look like fractions. They are read as percent: write 3.22, not 0.0322.`,
  ];
}

/** Refuses a yield or an inflation rate given as the CPI, and a CPI that is not positive. */
function checkCpi(series: Series): string[] {
  const { source, name, values, lines, identity } = series;
  const remedy = "Give the level of the price index, such as CPIAUCNS.";
  if (identity !== undefined && catalogue[identity].kind === "yield") {
    throw inputError(`${source} holds the yield ${identity}, not a price index. ${swapped} ${remedy}`);
  }
  // A price level all but never loses a fifth in a year, whereas a rate does so all the time.
  const collapses = shareOverAYear(series, (now, before) => before > 0 && now < 0.8 * before) > 0.04;
  const isGrossRate = values.length > 120 && values.every((value) => value > 0.8 && value < 1.3);
  const nonPositive = values.findIndex((value) => value <= 0);
  const isOftenNegative = share(values, (value) => value <= 0) > 0.2;
  const isSmall = share(values, (value) => value < 25) > 0.9;
  if ((collapses && isSmall) || isGrossRate || isOftenNegative || /_(PC1|PCH|PCA|CHG|CH1)(_|$)/i.test(name)) {
    const at = Math.max(0, nonPositive);
    const problem = `the series, ${values[at]} here, moves like an inflation rate or a yield, not a price index.`;
    throw errorAt(source, lines[at], `${problem} ${remedy} ${swapped}`);
  }
  if (nonPositive < 0) return [];
  const problem = `the CPI must be positive; got ${values[nonPositive]}.`;
  throw errorAt(source, lines[nonPositive], `${problem} Fix the value or leave it empty.`);
}

/**
 * Just beyond all of US history since 1913: in points for a yield, and in logarithms for the CPI, whose
 * largest step is that of July 1946, when price controls lapsed.
 */
function toleranceOf({ frequency }: Series, id: SeriesId): Tolerance {
  if (catalogue[id].kind === "cpi") {
    return { level: Math.log, spike: 0.012, step: frequency === "monthly" ? 0.045 : 0.08 };
  }
  if (frequency === "daily") return { level: Number, spike: 0.25, step: 0.8 };
  // High yields swing more: the one-year lost 7.3 points in the spring of 1980.
  return {
    level: (value) => 10 * Math.asinh(value / 10),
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
