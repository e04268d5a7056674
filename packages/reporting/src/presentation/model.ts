import type { Table } from "@carryover/tables";

/** Plain text, which each format escapes; or text with its own LaTeX, for a symbol that Unicode lacks. */
export type Label = string | { text: string; latex: string };

export interface TablePanel {
  title?: string;
  /** Headings over runs of columns, from the first column on. An empty label leaves its run bare. */
  groups?: { label: string; span: number }[];
  header: Label[];
  /** Numbers are already written out, with the digits that they deserve. */
  rows: Label[][];
}

/** A table as a reader sees it, in any format. */
export interface PresentationTable {
  title: string;
  /** How many leading columns hold words and align left. The others hold numbers. */
  textColumns: number;
  panels: TablePanel[];
  notes: Label[];
  /** The same numbers, tidy and rounded, for CSV. */
  data: Table;
}

export const textOf = (label: Label): string => (typeof label === "string" ? label : label.text);
