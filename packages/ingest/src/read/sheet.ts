import { CarryoverError, inputError, message } from "@carryover/errors";

export interface Row {
  /** The line of a text file or the row of a worksheet, from 1. */
  line: number;
  /** Trimmed. */
  cells: string[];
  /** Which cells the file stores as numbers, whose decimal mark is therefore not in doubt. */
  stored?: boolean[];
  /** The last line of text that stands alone among the rows above it, which may give their unit. */
  subtitle?: string;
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
  /** The cells that may flag the value as an estimate or a projection. */
  flags: string[];
}

/** The file or sheet that a series is read from, and the warnings about it so far. */
export interface Reading {
  source: string;
  warnings: string[];
}

export const errorAt = (source: string, line: number, problem: string): CarryoverError =>
  inputError(message`${source}, line ${line}: ${problem}`);

/** The result of some reading, or the reason for which it is refused. */
export function attempt<Result>(read: () => Result): Result | CarryoverError {
  try {
    return read();
  } catch (error) {
    if (error instanceof CarryoverError) return error;
    throw error;
  }
}

export const quoted = (text: string): string => `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;

/** A cell without padding, or the marks with which a spreadsheet keeps it as text: `'3.22` and `="3.22"`. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  if (!/^['"=]/.test(text)) return text;
  return (/^=?"(.*)"$/.exec(text)?.[1] ?? /^'(.*?)'?$/.exec(text)?.[1] ?? text).trim();
}

export const unaccented = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text
    : text
        .normalize("NFKD")
        .replace(/[\u0300-\u036f]/g, "")
        .normalize("NFC");

/** Letters that have no accent to drop, as they are typed on a keyboard that lacks them. */
const typedAs: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i" };

/** Text without its case, accents and punctuation, for comparing names. */
export const simplified = (name: string): string =>
  unaccented(name)
    .toLowerCase()
    .replace(/[ßæœøłđı]/g, (letter) => typedAs[letter])
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

/** A heading or a label without the USDA's references to footnotes: "Corn 2/ 3/". */
export const withoutFootnotes = (text: string): string => text.replace(/\s\d\d?\/(?=\s|$)/g, "");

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

/** Prefers the items that pass a test, if any do. */
export function preferring<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  const passing = items.filter(test);
  return passing.length > 0 ? passing : items;
}

export const most = <Item>(items: Item[], test: (item: Item) => unknown): boolean =>
  items.filter(test).length > items.length / 2;

/** Works a fact out once for each sheet or table, however many series ask for it. */
export function remembered<Key extends object, Fact>(find: (key: Key) => Fact): (key: Key) => Fact {
  const known = new WeakMap<Key, Fact>();
  return (key) => (known.has(key) ? known : known.set(key, find(key))).get(key) as Fact;
}

/** At most about `size` of the items, evenly spread. */
export function spread<Item>(items: Item[], size: number): Item[] {
  // An odd step does not keep to one of two series that alternate.
  const step = Math.floor(items.length / size) | 1;
  return items.filter((_, at) => at % step === 0);
}
