import { type CarryoverError, inputError } from "@carryover/errors";

export interface Row {
  /** The line of a text file or the row of a worksheet, from 1. */
  line: number;
  /** Trimmed. */
  cells: string[];
}

/** A grid of text: a whole text file, a worksheet or a member of a zip. Empty rows are left out. */
export interface Sheet {
  /** Its place, for messages. */
  source: string;
  /** The name of the worksheet, or of the member without its extension. */
  name?: string;
  /** What separates the cells of a text file. A worksheet has none. */
  delimiter?: string;
  rows: Row[];
}

/** A cell and where it stands. */
export interface Entry {
  line: number;
  text: string;
}

export const errorAt = (source: string, line: number, message: string): CarryoverError =>
  inputError(`${source}, line ${line}: ${message}`);

export const quoted = (text: string): string => `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;

/** A cell without padding, or the marks with which a spreadsheet keeps it as text: `'3.22` and `="3.22"`. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  if (!/^['"=]/.test(text)) return text;
  return (/^=?"(.*)"$/.exec(text)?.[1] ?? /^'(.*?)'?$/.exec(text)?.[1] ?? text).trim();
}
