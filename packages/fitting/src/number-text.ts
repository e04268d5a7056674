/** A number for a sentence, to three significant digits. */
export const rounded = (value: number, digits = 3): string =>
  String(Number(value.toPrecision(digits))).replace(/^-/, "−");

/** A number to one decimal. */
export const tenths = (value: number): string =>
  value.toFixed(1).replace(/^-(0\.0$)?/, (_, zero) => zero ?? "−");
