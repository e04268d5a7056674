import { CarryoverError, inTermsOf } from "@carryover/errors";
import type { SeriesId } from "../series.ts";

/** Which series of a file is meant, and how its numbers are written. */
export interface Selection {
  /** A label, heading or code, or a part of one that only one series has. Case, accents and punctuation are ignored. */
  column?: string;
  /** Conditions on the rows of a long table, each as `COLUMN=VALUE`. */
  where?: readonly string[];
  decimal?: "point" | "comma";
}

export interface ReadOptions extends Selection {
  /** Without `column`, a series headed with this id is read even when the file has others. */
  wanted?: SeriesId;
  /** Conditions for several files at once. One whose column this file lacks gets a warning, not an error. */
  sharedWhere?: readonly string[];
  /** Whether the series is a rate, which may cross zero and so change by any factor, or be dated by its changes. */
  isRate?: boolean;
  /** Whether each value holds from its own date, so that no date stands for the month, quarter or year around it. */
  isInSteps?: boolean;
  /** Whether the caller counts in marketing years, and so needs no warning that 1960/61 is dated 1960. */
  isByMarketingYear?: boolean;
  /** What the file is for, if a command reads several. With `deflator`, messages name `deflatorColumn`, `deflatorWhere` and `deflatorDecimal`. */
  role?: string;
}

/** A message that names the options of the file in a `role`. `sharedWhere` is the `where` of all the files. */
export function inRole(text: string, role?: string): string {
  const own = role
    ? { column: `${role}Column`, where: `${role}Where`, decimal: `${role}Decimal` }
    : { column: "column", where: "where", decimal: "decimal" };
  const names = new Map(Object.entries({ ...own, sharedWhere: "where" }));
  return inTermsOf(text, (name) => names.get(name));
}

export const errorInRole = ({ code, message }: CarryoverError, role?: string): CarryoverError =>
  new CarryoverError(code, inRole(message, role));
