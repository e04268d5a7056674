import { shareOf } from "./price-index.ts";

/** Why yields that are read as percent a year seem to be in another unit, if they do. */
export function yieldUnitDoubts(values: readonly number[], perYear: number): string[] {
  const doubt = (evidence: string, unit: string, example: number): string[] => [
    `${evidence}, so they look like ${unit}. They are read as percent: write 3.22, not ${example}.`,
  ];
  if (shareOf(values, (value) => value > 40) > 0.5)
    return doubt("most yields are above 40", "basis points", 322);
  // Yields have stayed in a low and narrow band for up to seven years on end, but were then still quoted in hundredths.
  if (values.length < 8 * perYear && values.every((value) => Number(value.toFixed(2)) === value)) return [];
  if (values.every((value) => Math.abs(value) < 0.25))
    return doubt("every yield is below 0.25", "fractions", 0.0322);
  if (values.every((value) => value > 0.98 && value < 1.25))
    return doubt("every yield is close to 1", "gross rates", 1.0322);
  return [];
}
