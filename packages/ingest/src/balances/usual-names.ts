import { simplified } from "../read/sheet.ts";

/** The lines of a balance sheet that a calibration reads. */
export type BalanceLine = "production" | "stocks" | "area";

const beginning = /\b(beg|begin|beginning|opening|initial|starting|carry ?in)\b/;

/** For each line, what rules a name out, and then its names from the most usual to the least. */
const vocabulary: Record<BalanceLine, { not: RegExp; names: RegExp[] }> = {
  production: {
    not: /\b(area|acreage|yield|stocks?|price|value|costs?|minus|change)\b/,
    names: [/^(total )?production$/, /^(total )?production\b/, /\bproduction\b/, /\b(output|harvest|prod)\b/],
  },
  stocks: {
    not: new RegExp(String.raw`${beginning.source}|\b(use|ratio|change|variation|percent|days)\b`),
    names: [
      /^(total )?ending stocks?$/,
      /\b(end|ending|closing|final) (stocks?|inventory|inventories)\b|\bstocks? (end|ending|closing)\b|\bcarry ?(out|over)\b/,
      /\b(stocks?|inventory|inventories)\b/,
    ],
  },
  area: {
    not: /\b(yield|per|abandoned)\b/,
    names: [/\b(planted|sown|seeded|plantings?)\b/, /\b(area|acreage|acres|hectares)\b/],
  },
};

/** "EndingStocks" and "ending_stocks" both become "ending stocks". */
const wordsOf = (name: string): string => simplified(name.replace(/(?<=\p{Ll})(?=\p{Lu})|_/gu, " "));

/** How usual the best of a series' names is for a line: 0 for the most usual, and infinite if none fits. */
export function rankAs(line: BalanceLine, names: string[]): number {
  const { not, names: usual } = vocabulary[line];
  const fitting = names.map(wordsOf).filter((name) => !not.test(name));
  const rank = usual.findIndex((pattern) => fitting.some((name) => pattern.test(name)));
  return rank < 0 ? Infinity : rank;
}

export const namesBeginningStocks = (name: string): boolean =>
  beginning.test(wordsOf(name)) && /stock|inventor|carry/.test(wordsOf(name));
