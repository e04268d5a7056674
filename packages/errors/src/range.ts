import { inputError } from "./error.ts";
import { message, option } from "./message.ts";

/** How each unit is explained, and what one percent comes to in it. */
const units = {
  "gross rate": {
    meaning: "a gross annual rate: 1.02 is 2% a year",
    of: (percent: number) => 1 + percent / 100,
  },
  "basis points": { meaning: "in basis points a year", of: (percent: number) => 100 * percent },
  "percent a year": { meaning: "in percent a year", of: (percent: number) => percent },
  percent: { meaning: "in percent", of: (percent: number) => percent },
  "rate spread": {
    meaning: "a fraction a year: 0.03 is 3 percentage points",
    of: (percent: number) => percent / 100,
  },
  "discount factor": { meaning: "a discount factor for one period, such as 0.995", of: undefined },
};

/** The unit of a number that is easily given in another. */
export type Unit = keyof typeof units;

/** Bounds on a finite number: `min` and `max` are allowed values, `above` and `below` are not. */
export interface Range {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  integer?: boolean;
  /** Named in an error. */
  unit?: Unit;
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

/** A single word is an option, or an entry of one as in `seasons[2]`. Several are a phrase, which may be a message. */
function subjectOf(name: string): string {
  if (name.includes(" ")) return name;
  const [whole] = name.split(/[[(]/);
  return message`${option(whole, whole)}${name.slice(whole.length)}`;
}

/** Returns the value, or throws an error that states its range. `name` is the option's, or a phrase about the value. */
export function requireInRange(name: string, value: unknown, range: Range = {}): number {
  if (isInRange(value, range)) return value;
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw inputError(
    message`${subjectOf(name)} must be ${describeRange(range)}; got ${shown}.${unitHint(value, range)}`,
  );
}

/** The end of an error about a value: its unit, and how to write it if it was given as text in percent or basis points. */
export function unitHint(value: unknown, { unit, integer }: Range): string {
  const [, digits, sign] =
    /^(.*[\d.])\s*(%|bps?)$/i.exec(typeof value === "string" ? value.trim() : "") ?? [];
  const percent = Number(digits?.replace("\u2212", "-")) / (sign === "%" ? 1 : 100);
  const plain = unit ? units[unit].of?.(percent) : integer ? undefined : percent / 100;
  const meaning = unit ? ` It is ${units[unit].meaning}.` : "";
  return Number.isFinite(plain)
    ? `${meaning} For ${value}, write ${Number(plain?.toPrecision(12))}.`
    : meaning;
}

/** Basis points that are small and not whole were probably meant as percent or as a fraction. */
export function basisPointWarnings(name: string, values: readonly number[]): string[] {
  if (values.every(Number.isInteger) || values.some((value) => Math.abs(value) >= 5)) return [];
  const largest = values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const times = (factor: number): number => Number((factor * largest).toPrecision(12));
  // Under a tenth of a percent is more likely a fraction, as 0.005 is for 50 bp.
  const meant = times(Math.abs(largest) < 0.1 ? 10_000 : 100);
  return [
    message`${option(name)} is in basis points, so ${largest} moves the rate by only ${Math.abs(times(0.01))} of a percentage point. For ${meant / 100} percentage points, write ${meant}.`,
  ];
}
