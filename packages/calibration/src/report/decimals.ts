/** A number to a fixed count of decimals, with a true minus sign. */
export const decimals = (value: number, count = 2): string =>
  value.toFixed(count).replace(/^-(0\.0*$)?/, (_, zero) => zero ?? "−");
