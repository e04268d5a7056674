import { magnitude, roundTo, significant } from "./rounding.ts";

const superscript = (exponent: number): string =>
  [...String(exponent)].map((digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])).join("");

/** Text with a true minus sign in place of the hyphen that starts a number. */
export const withMinus = (text: string): string => text.replace(/^-(?=\.?\d)/, "−");

/** A number with exactly `decimals` places, and no sign on a zero. */
export const fixed = (value: number, decimals: number): string =>
  withMinus(roundTo(value, decimals).toFixed(decimals));

/** A whole number with its thousands marked. */
export const counted = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ",");

/** A number to at most `digits` significant digits, with a power of ten if it is very small or large. */
export function general(value: number, digits = 6): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const rounded = roundTo(value, digits - 1 - magnitude(value));
  if (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e9) return withMinus(String(rounded));
  const [mantissa, exponent] = rounded.toExponential().split("e");
  return `${withMinus(mantissa)} × 10${superscript(Number(exponent))}`;
}

/** As `general`, for a result of the model: rounding error about zero reads as zero. */
export const result = (value: number, digits = 4): string => general(significant(value, digits), digits);
