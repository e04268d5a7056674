import type { DisplayTable, Table } from "@carryover/tables";

/** Plain text, which each format escapes; or text with its own LaTeX, for a symbol that Unicode lacks. */
export type Label = string | { text: string; latex: string };

/** A table of the paper or the report, with its title, its notes and its data. */
export interface TableExhibit {
  title: string;
  /** They share their columns, which align as those of the first do. */
  panels: DisplayTable<Label>[];
  notes: Label[];
  /** The same numbers, tidy and rounded, for CSV. */
  data: Table;
}

export const textOf = (label: Label): string => (typeof label === "string" ? label : label.text);
