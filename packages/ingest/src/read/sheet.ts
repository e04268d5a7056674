import { type CarryoverError, inputError } from "@carryover/errors";

export interface Row {
  /** The line of a text file or the row of a worksheet, from 1. */
  line: number;
  /** Trimmed. */
  cells: string[];
  /** Which cells the file stores as numbers, whose decimal mark is therefore not in doubt. */
  stored?: boolean[];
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

/** A value's cell, and its date as the file gives it. */
export interface Entry {
  line: number;
  text: string;
  isStored: boolean;
  /** One cell; or the year, the month or quarter, and perhaps the day. */
  date: string[];
  /** The line of the first of those cells. */
  dateLine: number;
}

/** The file or sheet that a series is read from, and the warnings about it so far. */
export interface Reading {
  source: string;
  warnings: string[];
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

/** Text without its case and punctuation, for comparing names. */
export const simplified = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

export const hasWords = (text: string, words: string): boolean =>
  words !== "" && ` ${simplified(text)} `.includes(` ${words} `);

/** A cell as part of a label: on one line, and without the stars of a footnote. */
export const tidied = (cell = ""): string =>
  cell
    .slice(0, 300)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/ ?\*+$/, "")
    .trim();

/** The items by key, both in order of appearance. */
export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item, at: number) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const [at, item] of items.entries()) {
    const key = keyOf(item, at);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** At most about `size` of the items, evenly spread. */
export function spread<Item>(items: Item[], size: number): Item[] {
  // An odd step does not keep to one of two series that alternate.
  const step = Math.floor(items.length / size) | 1;
  return items.filter((_, at) => at % step === 0);
}
