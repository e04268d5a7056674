import { advice, inputError, message, option } from "@carryover/errors";
import { limits } from "../../limits.ts";
import { isDateLike } from "../cells/date-text.ts";
import { isCodeWord, isValueWord } from "../cells/heading-words.ts";
import { isNumberLike, looksLikeValue } from "../cells/number-text.ts";
import { isWholeYear } from "../cells/period-text.ts";
import { isUnit } from "../cells/unit-text.ts";
import type { Column } from "../layout/columns.ts";
import { columnName, findKeys } from "../layout/keys.ts";
import type { Measure } from "../layout/measures.ts";
import { findTables, type Table } from "../layout/tables.ts";
import { titleOf } from "../layout/titles.ts";
import { groupBy, preferring, type Row, type Sheet, simplified, tidied } from "../sheet.ts";
import { type Conditions, type Part, partsWhere } from "./where.ts";

/** A series that the user could mean: a measure of a table, in some of its rows. */
export interface Candidate extends Measure {
  table: Table;
  rows: Row[];
  /** In a long table, the columns and values that tell it from the others. */
  keys: [column: string, value: string][];
  /** What its rows are called. */
  rowNames: string[];
  /** The name of its sheet and the title of its table, where the file has several. */
  places: string[];
  /** Whether its sheet has no other series. */
  isAlone: boolean;
  /** Unique in the file. */
  label: string;
  frequency?: string;
  warnings: string[];
}

type Unlabelled = Omit<Candidate, "places" | "isAlone" | "label">;

/** A unit such as "1,000 tons" starts with figures too. */
const isValue = (cell: string): boolean => isNumberLike(cell) || (looksLikeValue(cell) && !isUnit(cell));

function candidatesOf({ table, rows, measures, fixed, frequency }: Part, fileName: string): Unlabelled[] {
  const { groups, all, fewest, warnings } = findKeys(table, rows);
  const inOrder = (columns: Column[]): Column[] => [...new Set(columns)].sort((a, b) => a.index - b.index);
  const shown = inOrder([...fixed, ...fewest]);
  const labels = table.others.filter(
    ({ kind, heading }) => kind === "text" && (!isCodeWord(heading) || heading.length < 5),
  );
  const isOnlyRow = table.dates.length === 0 && groups.length === 1;
  const naming = inOrder([...fixed, ...all, ...(isOnlyRow ? labels : [])]);
  // Beside a column headed "value", one that never moves along a series only describes it, as a unit's power does.
  const hasValue = measures.some(({ names }) => names.some(isValueWord));
  const isFlat = ({ names, columns: [column] }: Measure): boolean =>
    hasValue &&
    !names.some(isValueWord) &&
    groups.every((group) =>
      group.every(({ cells }) => !cells[column] || cells[column] === group[0].cells[column]),
    );
  // The year's mean beside its months is what a user means who asks for annual values.
  const isAsked = ({ names }: Measure): boolean => frequency === "annual" && names.some(isWholeYear);
  const own = measures
    .filter(({ columns }) => ![...all, ...fixed].some(({ index }) => index === columns[0]))
    .map((measure) => ({ ...measure, isMinor: (measure.isMinor && !isAsked(measure)) || isFlat(measure) }))
    .filter(({ isMinor }) => !isMinor || groups.length === 1 || table.dates.length === 0);
  if (groups.length * own.length > limits.series) {
    const columns = fewest.map((column) => columnName(table, column)).join(", ");
    const remedy = advice("where", message`Narrow it with ${option("where")}, by one of: ${columns}.`);
    throw inputError(
      message`${fileName} is over the limit of ${limits.series.toLocaleString("en-US")} series. ${remedy}`,
    );
  }
  const yearOrDate = table.axis?.needsYear === false ? undefined : table.dates[0].index;
  return groups.flatMap((group) => {
    const cellOf = ({ index }: Column): string => tidied(group[0].cells[index]);
    const keys = shown.map((column): [string, string] => [columnName(table, column), cellOf(column)]);
    const rowNames = naming
      .map(cellOf)
      .filter(Boolean)
      .sort((a, b) => Number(isNumberLike(a)) - Number(isNumberLike(b)));
    // Values that cannot be read count too, so that their series is named and no other is taken in its place.
    const hasData = ({ columns }: Measure): boolean =>
      group.some(
        ({ cells }) =>
          columns.some((column) => isValue(cells[column] ?? "")) &&
          (yearOrDate === undefined || isDateLike(cells[yearOrDate] ?? "")),
      );
    const shared = {
      table,
      rows: group,
      keys,
      rowNames,
      frequency,
      warnings: [...table.warnings, ...warnings],
    };
    const found = own.some(hasData) ? own.filter((measure) => measure.isLacking || hasData(measure)) : [];
    return found.map((measure) => ({ ...measure, ...shared }));
  });
}

function described(names: string[]): string {
  const [first, ...rest] = groupBy(names, simplified).values();
  return rest.length > 0 ? `${first[0]} [${rest.map(([name]) => name).join("; ")}]` : first[0];
}

/** What to call values that have no heading. */
export const placeholderOf = ({ table, columns }: Unlabelled): string =>
  table.axis ? "value" : `column ${columns[0] + 1}`;

function labelOf(candidate: Unlabelled, places: string[]): string {
  const { names, notes, keys, rowNames } = candidate;
  if (names.length > 0) {
    const conditions = keys.map((key) => key.join("=")).join(", ");
    return [...places, described([...names, ...notes]), conditions].filter(Boolean).join(": ");
  }
  if (rowNames.length > 0) return [...places, described([...rowNames, ...notes])].join(": ");
  const name = candidate.table.axis && places.length > 0 ? places : [...places, placeholderOf(candidate)];
  return described([name.join(": "), ...notes]);
}

/** Every series in the sheets of a file that meets the conditions of `where`. */
export function findCandidates(sheets: Sheet[], fileName: string, conditions: Conditions = {}): Candidate[] {
  // A list of contents may have a date and a number in a row, but it does not run through time.
  const varies = ({ dates, body }: Table, { index }: Column): boolean =>
    body.some(
      ({ cells }) =>
        cells[index] !== body[0].cells[index] && (dates.length > 1 || isDateLike(cells[index] ?? "")),
    );
  const hasHistory = (table: Table): boolean =>
    !!table.axis || table.dates.some((dates) => varies(table, dates));
  const tables = preferring(sheets.flatMap(findTables), hasHistory);
  const found = partsWhere(tables, conditions, fileName).flatMap((part) => candidatesOf(part, fileName));
  const bySheet = groupBy(found, ({ table }) => table.sheet);
  const candidates = [...bySheet].flatMap(([sheet, all]) => {
    // Numbers under no heading, beside columns that have one, are spill or scratch work.
    const inSheet = preferring(all, ({ names, table }) => names.length > 0 || table.axis !== undefined);
    const hasTitles = new Set(inSheet.map(({ table }) => titleOf(table))).size > 1;
    const isAlone = inSheet.filter(({ isMinor }) => !isMinor).length === 1;
    const sheetName = bySheet.size > 1 ? tidied(sheet.name) : "";
    return inSheet.map((candidate) => {
      const title = hasTitles ? titleOf(candidate.table) : "";
      const places = [sheetName, title && !candidate.names.includes(title) ? title : ""].filter(Boolean);
      const label = labelOf(candidate, places);
      return { ...candidate, places, label, isAlone: isAlone && !candidate.isMinor };
    });
  });
  const distinguish = (mark: (candidate: Candidate, at: number) => string): void => {
    for (const alike of groupBy(candidates, ({ label }) => label).values()) {
      if (alike.length > 1)
        for (const [at, candidate] of alike.entries()) candidate.label += ` (${mark(candidate, at)})`;
    }
  };
  distinguish(({ rows, columns }) => `line ${rows[0].line}, column ${columns[0] + 1}`);
  distinguish((_, at) => String(at + 1));
  return candidates;
}
