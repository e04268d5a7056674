import { message, option } from "@carryover/errors";
import { jumpsIn } from "@carryover/estimation";
import { rounded } from "@carryover/fitting";

/** A move counts as a jump if it is 10% beyond four times the upper quartile of the recent ones. */
const tolerance = { transform: Math.log, spike: Math.log(1.1), step: Math.log(1.1) };

/** A slip may run for a few periods, as when the newest rows of a file are in another unit. */
const recentPeriods = 3;

/** Warns if the price has just jumped and not come back. A slip elsewhere is one of many prices; this one moves the whole forecast. */
export function lastPriceWarnings(prices: readonly number[], periods: readonly string[]): string[] {
  const last = prices.length - 1;
  const step = jumpsIn(prices, tolerance).find(({ at, beside }) => {
    const [jump, remaining] = [at, last].map((t) => Math.log(prices[t] / prices[beside[0]]));
    return at > last - recentPeriods && beside.length === 1 && remaining / jump > 0.5;
  });
  if (!step) return [];
  const [before] = step.beside;
  return [
    message`The forecast starts from a jump: the real price of ${periods[last]}, ${rounded(prices[last], 4)}, is ${rounded(prices[last] / prices[before], 2)} times that of ${periods[before]}. The whole outlook rests on it. If it is a slip, fix it, or end the sample before it with ${option("to")} ${periods[before]}.`,
  ];
}
