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

/** Rates so high that they may be percentages, such as 2 for 1.02. */
export function highRateWarnings(rates: Float64Array): string[] {
  const middle = middleOf(rates);
  return middle < 1.5
    ? []
    : [`Rates are gross, so ${middle} means ${Math.round(100 * (middle - 1))}% a year. For 2%, write 1.02.`];
}
