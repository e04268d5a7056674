import { describeRange } from "@carryover/errors";
import type { Key, Values } from "./declaration.ts";

/** The values that a key can take, as the end of a sentence such as "It must be …". */
export function describeValues(values: Values): string {
  if (values.kind === "number") return describeRange(values.range);
  if (values.kind === "choice") return values.choices.map((choice) => JSON.stringify(choice)).join(" or ");
  if (values.kind === "text") return `text of at most ${values.longest} characters`;
  return `a list of 1 to ${values.longest} entries, in square brackets`;
}

/** What holds where a key without a default is left out, if that is worth saying. */
export const absentText = ({ whenAbsent }: Key): string | undefined =>
  whenAbsent === Infinity ? "no limit" : whenAbsent?.toString();

/** A key's description, for a place that shows its default only if it has one. */
export const explained = (key: Key): string =>
  absentText(key) ? `${key.description} Default: ${absentText(key)}.` : key.description;
