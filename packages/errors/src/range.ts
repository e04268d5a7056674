import { inputError } from "./error.ts";

/** Bounds on a finite number: `min` and `max` are allowed values, `above` and `below` are not. */
export interface Range {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  integer?: boolean;
}

/** The range in words, such as "a whole number, at least 1 and at most 100". */
export function describeRange({ min, max, above, below, integer }: Range): string {
  const bounds = Object.entries({ "at least": min, above, "at most": max, below })
    .filter(([, bound]) => bound !== undefined)
    .map(([words, bound]) => `${words} ${bound}`);
  const kind = integer ? "a whole number" : "a number";
  return bounds.length === 0 ? kind : `${kind}, ${bounds.join(" and ")}`;
}

export function isInRange(value: unknown, range: Range): value is number {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, integer } = range;
  if (typeof value !== "number" || (integer && !Number.isInteger(value))) return false;
  return value >= min && value <= max && value > above && value < below;
}

/** Returns the value, or throws an error that names it and states its range. */
export function requireInRange(name: string, value: unknown, range: Range = {}): number {
  if (isInRange(value, range)) return value;
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw inputError(`${name} must be ${describeRange(range)}; got ${shown}.${percentHint(name, value)}`);
}

/** For a percentage that was given in place of a plain number, how to write it. */
export function percentHint(name: string, value: unknown): string {
  const percent =
    typeof value === "string" && /\d\s*%$/.test(value) ? Number(value.slice(0, -1)) : Number.NaN;
  if (Number.isNaN(percent)) return "";
  if (name === "--shock")
    return ` It is in basis points: for ${value}, write ${Number((100 * percent).toPrecision(12))}.`;
  const plain = Number((percent / 100 + (/(^|\.)rate(\.mean$|\[)/.test(name) ? 1 : 0)).toPrecision(12));
  return ` For ${value}, write ${plain}${name === "storage.cost" ? " times the price" : ""}.`;
}
