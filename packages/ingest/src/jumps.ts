import { type Jump, jumpsIn, type Tolerance } from "@carryover/estimation";
import { dayOfIso } from "./calendar.ts";
import { frequencies, type Series } from "./series.ts";

/** The values that do not follow from those around them. */
export const findJumps = ({ dates, values, frequency }: Series, tolerance: Tolerance): Jump[] =>
  jumpsIn(
    values,
    tolerance,
    (from, to) => (dayOfIso(dates[to]) - dayOfIso(dates[from])) / frequencies[frequency].days[1],
  );

/** A warning with the line for each of the first few jumps. */
export function jumpWarnings({ source, dates, values, lines }: Series, jumps: Jump[]): string[] {
  const shown = jumps.slice(0, 5).map(({ at, beside }) => {
    const others = beside
      .map((other) => `${values[other]} ${other < at ? "before" : "after"} it`)
      .join(" and ");
    return `${source}, line ${lines[at]}: ${values[at]} for ${dates[at]} is far from ${others}, but is used as it stands. If it is a slip, a change of units or a code for "missing", fix it or leave it empty.`;
  });
  const rest = jumps.slice(shown.length);
  if (rest.length === 0) return shown;
  return [...shown, `${source} has ${rest.length} more such values, the next on line ${lines[rest[0].at]}.`];
}

/** For a price or any other level: moves by more than `factor`, up or down. Near zero the scale turns linear. */
export function priceTolerance({ values }: Series, factor: number): Tolerance {
  const sizes = values
    .map(Math.abs)
    .filter(Boolean)
    .sort((a, b) => a - b);
  const typical = sizes[(sizes.length - 1) >> 1] ?? 1;
  // A series that is often negative is of changes or spreads, for which crossing zero is nothing.
  const isSigned = new Set(values.filter((value) => value < 0)).size > 3 + values.length / 50;
  const small = isSigned ? 5 * typical : typical / 20;
  return { transform: (value) => Math.asinh(value / small), spike: Math.log(factor), step: Math.log(factor) };
}
