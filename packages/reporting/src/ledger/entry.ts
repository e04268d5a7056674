import type { RowOf, results } from "@carryover/tables";
import { fixed, general, result } from "../number-text.ts";
import { magnitude } from "../rounding.ts";

export type Entry = RowOf<typeof results.ledger>;

/** The paper's number, or the bound that its claim implies. */
export const publishedText = ({ relation, published }: Entry): string =>
  `${relation === "near" ? "" : `${relation} `}${general(published, 10)}`;

/** Enough digits to judge the value against its tolerance, and no more than every platform agrees on. */
export function computedText({ computed, tolerance }: Entry): string {
  if (!Number.isFinite(computed)) return "no value";
  const needed = tolerance > 0 ? magnitude(computed) - magnitude(tolerance) + 2 : 4;
  const digits = Math.min(Math.max(needed, 3), 8);
  const text = result(computed, digits);
  // Beside a tolerance, trailing zeros show how closely the value is known.
  const isPadded = tolerance > 0 && /^−?[\d.]+$/.test(text) && text !== "0";
  return isPadded ? fixed(computed, Math.max(0, digits - 1 - magnitude(computed))) : text;
}

export function toleranceText({ relation, tolerance, held_to }: Entry): string {
  if (held_to !== null) return `${general(held_to, 10)} ± ${general(tolerance)}`;
  return relation !== "near" && tolerance === 0 ? "none" : `± ${general(tolerance)}`;
}
