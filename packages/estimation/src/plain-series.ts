import { inputError, message, option, requireInRange, type Unit } from "@carryover/errors";

/** Values in consecutive periods from `start`, such as `"1962Q1"` or `"1962"`. `null` and NaN are missing. */
export interface DatedValues {
  start: string;
  values: ArrayLike<number | null>;
}

/** A series in the library. A plain array begins at the `start` among the function's options. */
export type PlainSeries = ArrayLike<number | null> | DatedValues;

/** The values that are not missing, by rising period. `numberOf` reads the name of the first. */
export function valuesByPeriod(
  name: string,
  series: PlainSeries,
  start: string | undefined,
  numberOf: (period: string) => number | undefined,
  unit?: Unit,
): Map<number, number> {
  const dated =
    typeof series === "object" && series !== null && "start" in series ? series : { start, values: series };
  const { values } = dated;
  if (typeof values !== "object" || !(values?.length > 0))
    throw inputError(message`${option(name, name)} must be an array of numbers, or { start, values }.`);
  requireInRange(message`The length of ${option(name, name)}`, values.length, { max: 100_000 });
  const first = numberOf(String(dated.start));
  if (first === undefined) {
    throw inputError(
      message`${option(name, name)} needs a start, such as "1962Q1" for quarters, "1962M01" for months or "1962" for years; got ${JSON.stringify(dated.start)}.`,
    );
  }
  const present = Array.from(values).flatMap((value, at): [number, number][] =>
    value === null || Number.isNaN(value)
      ? []
      : [[first + at, requireInRange(`${name}[${at}]`, value, { unit })]],
  );
  if (present.length === 0) throw inputError(message`Every value of ${option(name, name)} is missing.`);
  return new Map(present);
}
