import type { Vertex } from "./line-row.ts";

/** About one for each dot that a printer puts across half a page. */
const stretches = 1000;

/** A long line with only its ends, and the lowest and highest vertex of each field in each short stretch. */
export function thinned(line: Vertex[], fields: readonly string[]): Vertex[] {
  if (line.length <= 4 * stretches) return line;
  const kept = new Set([0, line.length - 1]);
  const length = Math.ceil(line.length / stretches);
  for (let start = 0; start < line.length; start += length) {
    for (const field of fields) {
      const values = line.slice(start, start + length).map((vertex) => vertex[field]);
      const sorted = values.filter((value) => typeof value === "number").sort((a, b) => a - b);
      for (const extreme of [sorted[0], sorted.at(-1), null]) {
        const offset = values.indexOf(extreme ?? null);
        if (offset >= 0) kept.add(start + offset);
      }
    }
  }
  return line.filter((_, index) => kept.has(index));
}
