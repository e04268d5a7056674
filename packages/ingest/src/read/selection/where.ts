import { inputError, message, option } from "@carryover/errors";
import { frequencies } from "../../series.ts";
import { isDateWord } from "../cells/heading-words.ts";
import type { Column } from "../layout/columns.ts";
import { columnName } from "../layout/keys.ts";
import { findMeasures, type Measure } from "../layout/measures.ts";
import type { Table } from "../layout/tables.ts";
import { quoted, type Row, simplified, tidied, withoutFootnotes } from "../sheet.ts";

/** What the conditions of `where` leave of a table. */
export interface Part {
  table: Table;
  rows: Row[];
  measures: Measure[];
  /** The columns that a condition has fixed. */
  fixed: Column[];
  /** The frequency asked for, which chooses among series and among the values of one. */
  frequency?: string;
}

export interface Conditions {
  where?: readonly string[];
  /** Those that may be meant for another file. */
  sharedWhere?: readonly string[];
}

/** A few of the values that a column takes, for a message. */
export function listValues(values: Iterable<string>): string {
  const distinct = [...new Set(values)];
  const shown = distinct.slice(0, 30).map((value) => `"${value}"`);
  return shown.join(", ") + (distinct.length > 30 ? ` and ${distinct.length - 30} more` : "");
}

/** A name that a condition can have: of a column, or of a row of headings such as yfinance's "Ticker". */
interface Field {
  name: string;
  values(): string[];
  keep(test: (value: string) => boolean): Part;
}

function fieldsOf(part: Part): Field[] {
  const { table, rows, measures, fixed } = part;
  const columns = [...table.dates, ...table.others].filter(({ index }) => !table.axis?.dates.has(index));
  const ofColumn = (column: Column): Field => ({
    name: columnName(table, column),
    values: () => rows.map(({ cells }) => tidied(cells[column.index])),
    keep: (test) => ({
      ...part,
      rows: rows.filter(({ cells }) => test(tidied(cells[column.index]))),
      fixed: [...fixed, column],
    }),
  });
  const ofRow = ({ cells }: Row): Field => ({
    name: tidied(cells[table.dates[0]?.index]),
    values: () => measures.map(({ columns }) => tidied(cells[columns[0]])),
    keep: (test) => ({
      ...part,
      measures: measures.filter(({ columns }) => test(tidied(cells[columns[0]]))),
    }),
  });
  const headings = table.head
    .slice(-12)
    .filter(
      ({ cells }) =>
        !isDateWord(cells[table.dates[0]?.index]) &&
        measures.length > 1 &&
        measures.every(({ columns }) => cells[columns[0]]),
    );
  return [...headings.map(ofRow), ...columns.map(ofColumn)].filter(({ name }) => name !== "");
}

/** Case, accents, punctuation and the marks of footnotes do not tell names apart, unless nothing else does. */
function closest<Item>(items: Item[], textOf: (item: Item) => string, wanted: string): Item[] {
  for (const form of [String, simplified, (text: string) => simplified(withoutFootnotes(text))]) {
    const target = form(wanted);
    const matches = items.filter((item) => form(textOf(item)) === target);
    if (matches.length > 0) return matches;
  }
  return [];
}

function inSheet(parts: Part[], name: string, fileName: string): Part[] {
  const nameOf = ({ table }: Part): string => tidied(table.sheet.name);
  const found = closest(parts, nameOf, name);
  if (found.length > 0) return found;
  const names = parts.map(nameOf).filter(Boolean);
  throw inputError(
    `${fileName} has no sheet of data named ${name}.${names.length > 0 ? ` It has ${listValues(names)}.` : ""}`,
  );
}

/** By its name, or the start of that: "M", "quarter", "yearly". */
function frequencyNamed(text: string): string | undefined {
  const start = simplified(text).replace(/^(?:y|year|yearly|annually)$/, "annual");
  return Object.keys(frequencies).find((name) => start !== "" && name.startsWith(start));
}

function narrowed(parts: Part[], condition: string, fileName: string, isShared: boolean): Part[] {
  const where = option(isShared ? "sharedWhere" : "where");
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(condition)?.map(tidied) ?? [];
  if (!name)
    throw inputError(message`${where} takes COLUMN=VALUE, such as commodity=Corn; got ${quoted(condition)}.`);
  const fields = parts.flatMap((part) => closest(fieldsOf(part), (field) => field.name, name).slice(0, 1));
  const values = new Set(fields.flatMap((field) => field.values()));
  const wanted = new Set(closest([...values], String, value));
  // A column of that name may have codes of its own, and then the frequency's name serves as well.
  if (/^freq(?:uency)?$/i.test(name) && wanted.size === 0) {
    const frequency = frequencyNamed(value);
    if (frequency) return parts.map((part) => ({ ...part, frequency }));
    if (fields.length === 0)
      throw inputError(
        message`${where} ${name} takes one of ${listValues(Object.keys(frequencies))}; got ${quoted(value)}.`,
      );
  }
  if (fields.length === 0 && simplified(name) === "sheet") return inSheet(parts, value, fileName);
  if (fields.length === 0) {
    if (isShared) {
      const warning = message`${fileName} has no column named ${name}, so ${where} ${condition} is not applied to it.`;
      for (const { table } of parts) table.warnings = [...table.warnings, warning];
      return parts;
    }
    const names = parts.flatMap(fieldsOf).map((field) => field.name);
    throw inputError(
      message`${fileName} has no column named ${name}, which ${where} asks for. It has ${listValues(names)}.`,
    );
  }
  if (wanted.size === 0) {
    const isNarrowed = parts.some(({ fixed }) => fixed.length > 0);
    const others = isNarrowed ? " among those that the earlier conditions leave" : "";
    throw inputError(
      `${fileName} has no row with ${name}=${value}${others}. ${fields[0].name} is one of ${listValues(values)}.`,
    );
  }
  return fields
    .map((field) => field.keep((other) => wanted.has(other)))
    .filter(({ rows }) => rows.length > 0);
}

/** The parts of the tables that meet every `COLUMN=VALUE`. Case and punctuation count only where they must. */
export function partsWhere(
  tables: Table[],
  { where = [], sharedWhere = [] }: Conditions,
  fileName: string,
): Part[] {
  let parts = tables.map(
    (table): Part => ({ table, rows: table.body, measures: findMeasures(table), fixed: [] }),
  );
  if (parts.length === 0) return [];
  for (const condition of sharedWhere) parts = narrowed(parts, condition, fileName, true);
  for (const condition of where) parts = narrowed(parts, condition, fileName, false);
  return parts;
}
