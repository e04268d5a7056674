// How forecasts write their numbers.
import { inputError, message, option } from "@carryover/errors";
import { tenths } from "@carryover/fitting";

/** Prices with the same decimals, which give today's four digits. */
export function priceWriter(today: number): (price: number) => string {
  const digits = Math.max(0, 3 - Math.floor(Math.log10(today)));
  if (digits > 8 || today >= 1e12) return (price) => price.toExponential(3);
  return (price) =>
    price.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export const percent = (share: number): string => `${tenths(100 * share)}%`;
export const signed = (text: string): string => (/^−|^[0.]+$/.test(text) ? text : `+${text}`);
export const thousandths = (value: number): string =>
  (Math.round(1000 * value) / 1000).toFixed(3).replace("-", "−");
export const counted = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? "" : "s"}`;

/** A price with the file's unit, if it has one. An index's base, such as 2010=100, goes in brackets. */
export const withUnit = (price: string, unit: string | null): string =>
  unit === null ? price : `${price} ${unit.includes("=") ? `(${unit})` : unit}`;

/** The option `unit`, as results hold it. */
export function checkedUnit(unit: string | undefined): string | null {
  if (unit !== undefined && typeof unit !== "string")
    throw inputError(message`${option("unit")} must be text, such as "$/mt"; got ${JSON.stringify(unit)}.`);
  return unit?.trim() || null;
}

export const wholePercent = (share: number): string => `${Math.round(100 * share)}%`;

/** A gain in log score, with its standard error. */
export const gainText = ({ gain, standardError }: { gain: number; standardError: number }): string =>
  `${signed(thousandths(gain))} (${thousandths(standardError)})`;
