import { inputError } from "@carryover/errors";
import { jumpsIn, type Tolerance } from "./jumps.ts";
import { type PeriodsPerYear, periodName } from "./periods.ts";

type Values = readonly number[];

/** The share of the values that pass a test. */
export const shareOf = (values: Values, test: (value: number, at: number) => boolean): number =>
  values.filter(test).length / Math.max(1, values.length);

/** The share of the values that pass a comparison with the one a year earlier. */
export const shareOverAYear = (
  values: Values,
  perYear: number,
  test: (now: number, before: number) => boolean,
): number => shareOf(values.slice(perYear), (now, at) => test(now, values[at]));

const isSmall = (values: Values): boolean => shareOf(values, (value) => value < 25) > 0.9;

/** A price index is positive and all but never loses a fifth in a year, whereas a rate does so all the time. */
export const movesLikeARate = (values: Values, perYear: number): boolean =>
  shareOf(values, (value) => value <= 0) > 0.2 ||
  (isSmall(values) &&
    shareOverAYear(values, perYear, (now, before) => before > 0 && now < 0.8 * before) > 0.04);

/** Whether a name is one that FRED gives to a series' changes, such as CPIAUCNS_PC1. */
export const namesChanges = (name: string): boolean => /_(PC1|PCH|PCA|CHG|CH1)(_|$)/i.test(name);

/** Whether the values could all be gross rates, such as 1.02. */
export const areNearOne = (values: Values): boolean => values.every((value) => value > 0.8 && value < 1.3);

/** Just beyond the US CPI since 1913, whose largest monthly step is that of July 1946, when price controls lapsed. */
export const indexTolerance = (perYear: number): Tolerance => ({
  transform: Math.log,
  spike: perYear === 1 ? 0.05 : 0.012,
  step: perYear === 1 ? 0.15 : perYear === 12 ? 0.045 : 0.08,
});

/** Calm inflation never loses a fifth in a year, but it falls as often as it rises, which an index does not. */
const driftsLikeARate = (values: Values, perYear: number): boolean =>
  (isSmall(values) && shareOverAYear(values, perYear, (now, before) => now < 0.95 * before) > 0.25) ||
  (areNearOne(values) && shareOverAYear(values, perYear, (now, before) => now < before) > 0.35);

export interface PriceIndex {
  /** What messages call it, such as "the deflator". */
  label: string;
  /** What its file calls it. */
  name?: string;
  periodsPerYear: PeriodsPerYear;
  /** By rising period number. */
  values: ReadonlyMap<number, number>;
}

function jumpWarnings({ label, periodsPerYear, values: byPeriod }: PriceIndex): string[] {
  const [periods, values] = [[...byPeriod.keys()], [...byPeriod.values()]];
  const jumps = jumpsIn(values, indexTolerance(periodsPerYear), (from, to) => periods[to] - periods[from]);
  const shown = jumps.slice(0, 3).map(({ at, beside }) => {
    const [earlier, later] = [Math.min(at, beside[0]), Math.max(at, beside[0])];
    const [from, to] = [earlier, later].map((end) => Number(values[end].toPrecision(6)));
    const move = `${to < from ? "falls" : "rises"} by ${Math.round(100 * Math.abs(to / from - 1))}%`;
    const back = beside.length > 1 ? ", and then goes back" : "";
    return `There is a jump in ${label}: it ${move} in ${periodName(periods[later], periodsPerYear)}, from ${from} to ${to}${back}. It is used as it stands. If that is a slip, fix it; if it is a change of base, put the whole series on one base.`;
  });
  const rest = jumps.length - shown.length;
  return rest > 0 ? [...shown, `There are more jumps in ${label}: ${jumps.length} in all.`] : shown;
}

/**
 * Warns of a series that may be no price index, or that has a slip or a change of base. It refuses only one that can
 * be nothing but a rate: an exchange rate or another good's price may be meant, and these too can fall fast.
 */
export function checkPriceIndex(index: PriceIndex): string[] {
  const { label, name = "", periodsPerYear } = index;
  const values = [...index.values.values()];
  const isPositive = values.every((value) => value > 0);
  if (
    !movesLikeARate(values, periodsPerYear) &&
    !driftsLikeARate(values, periodsPerYear) &&
    !namesChanges(name)
  )
    return isPositive ? jumpWarnings(index) : [];
  const [least, most] = [Math.min, Math.max].map((end) =>
    Number(values.reduce((a, b) => end(a, b)).toPrecision(4)),
  );
  const problem = `The values of ${label}, from ${least} to ${most}, move like an inflation rate or a yield, not a price index.`;
  const remedy = "Give the index itself, such as 100, 100.6, 101.1.";
  if (!isPositive || namesChanges(name) || /inflation|percent|%|change|yoy/i.test(name))
    throw inputError(`${problem} ${remedy}`);
  return [`${problem} They are used as an index. ${remedy}`];
}
