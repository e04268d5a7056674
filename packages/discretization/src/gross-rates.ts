import { inputError } from "@carryover/errors";
import { sum } from "@carryover/numerics";

const middleOf = (rates: Float64Array): number => Number((sum(rates) / rates.length).toPrecision(6));

/** Refuses rates so low that they must be net ones, such as 0.02 for 1.02. */
export function requireGross(rates: Float64Array): void {
  const middle = middleOf(rates);
  if (middle >= 0.5) return;
  throw inputError(
    `Rates are gross, and these are around ${middle}. Did you mean ${Number((1 + middle).toPrecision(7))}?`,
  );
}

/** Whether a mean gross rate is so far from 1 that it may be a percentage, such as 1.2 for 1.012. */
export const isDoubtfulRate = (gross: number): boolean => gross > 1.15 || gross < 0.85;

export function grossRateWarnings(rates: Float64Array): string[] {
  const middle = middleOf(rates);
  return isDoubtfulRate(middle)
    ? [`Rates are gross, so ${middle} means ${Math.round(100 * (middle - 1))}% a year. For 2%, write 1.02.`]
    : [];
}

/** Discount factors so low that they may be rates, such as 0.02 for 0.98. */
export function discountWarnings(discounts: Float64Array): string[] {
  const middle = middleOf(discounts);
  return middle < 0.5
    ? [
        `A discount factor of ${middle} is a rate of ${Math.round(100 / middle - 100)}% a period. For 2% a period, write 0.98.`,
      ]
    : [];
}
