/** The text with each typographic minus or dash that stands before a number, as pasted from a paper, made plain. */
export const withPlainMinus = (text: string): string =>
  text.replace(/(?<=^|[\s=:,[e])[\u2212\u2012\u2013](?=[\d.])/g, "-");

/** The number that someone typed, with or without its `unit`, such as `bp` or `%`. Undefined for anything else. */
export function typedNumber(text: string, unit?: RegExp): number | undefined {
  const plain = withPlainMinus(text).trim();
  const digits = (unit ? plain.replace(unit, "") : plain).trim();
  return digits === "" || Number.isNaN(Number(digits)) ? undefined : Number(digits);
}

/** The share that a text such as `2%` stands for. Undefined for anything else. */
export function typedShare(text: string): number | undefined {
  const percent = /%\s*$/.test(text) ? typedNumber(text, /%$/) : undefined;
  return percent === undefined ? undefined : Number((percent / 100).toPrecision(15));
}
