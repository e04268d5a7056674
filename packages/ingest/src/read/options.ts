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
  /** How the user names a column, for messages. */
  columnOption?: string;
}
