import {
  isDateWord,
  isDescriptionWord,
  isMetadataWord,
  isPriceWord,
  isReleaseWord,
} from "../cells/heading-words.ts";
import { isPlainPeriod } from "../cells/period-text.ts";
import { most, type Row, tidied } from "../sheet.ts";
import type { Column } from "./columns.ts";
import type { Table } from "./tables.ts";

/** A quantity that a table gives: one column, or the run of columns under a round of its axis. */
export interface Measure {
  columns: number[];
  /** What the file calls it, from its top heading to its lowest. */
  names: string[];
  /** Units and descriptions. */
  notes: string[];
  /** Whether it is read only when named, like the annual mean beside twelve months. */
  isMinor?: boolean;
  /** Whether it is headed as the price but has no numbers, so that another column would be mistaken for it. */
  isLacking?: boolean;
}

function isCounter(column: number, { dates, body }: Table): boolean {
  const first = Number(body[0].cells[column]);
  return (
    column < dates[0]?.index &&
    body.slice(0, 50).every(({ cells }, at) => Number(cells[column]) === first + at)
  );
}

/** The columns under an axis. A date that comes round again belongs to another measure. */
function measuresAcross(
  { axis, others, head, heading }: Table,
  notes: string[],
  dateOf = (date: string[]): string => date.join(),
): Measure[] {
  const rounds = new Map<string, number>();
  const runs: number[][] = [];
  for (const { index } of others) {
    const cells = axis?.dates.get(index);
    if (cells === undefined) continue;
    const date = dateOf(cells);
    const round = rounds.get(date) ?? 0;
    rounds.set(date, round + 1);
    // A month is of the run in progress; in a first year that starts late it may not have come before.
    const at = axis?.needsYear ? Math.max(round, runs.length - 1) : round;
    runs[at] ??= [];
    runs[at].push(index);
  }
  const rows = head.slice(-4).filter((row) => row !== heading);
  const cellOver = ({ cells }: Row, columns: number[]): string =>
    tidied(cells[columns.find((column) => cells[column]) ?? -1]);
  const telling = rows.filter((row) =>
    runs.some((columns) => cellOver(row, columns) !== cellOver(row, runs[0])),
  );
  return runs.map((columns) => ({
    columns,
    names: telling.map((row) => cellOver(row, columns)).filter(Boolean),
    notes,
  }));
}

/** One measure a column, named by the headings above it. */
function measuresDown(columns: number[], { head, heading, dates }: Table): Measure[] {
  const labelOf = ({ cells }: Row): string => cells[dates[0]?.index] ?? "";
  // FRED describes each series in a row that starts with its heading.
  const headed = new Set(columns.map((column) => heading?.cells[column]));
  const legend = new Map(
    head.flatMap((row) =>
      row !== heading && row.cells[0] && headed.has(row.cells[0]) ? [[row.cells[0], row]] : [],
    ),
  );
  const isAside = (row: Row): boolean =>
    legend.has(row.cells[0]) || isReleaseWord(labelOf(row)) || labelOf(row).startsWith("#");
  const rows = head.slice(-12).filter((row) => row === heading || !isAside(row));
  // Where headings repeat, one above them that is written once spans the columns to its right.
  const spans = headed.size < columns.length;
  const grid = rows.map((row) => {
    let left = "";
    return columns.map((column) => {
      left = tidied(row.cells[column]) || (spans && row !== heading ? left : "");
      return left;
    });
  });
  // A row that says the same of every column, such as a unit, names none of them.
  const varies = (cells: string[]): boolean => cells.some((cell) => cell !== cells[0]);
  const lowest = grid.filter((cells, at) => rows[at].line >= Number(heading?.line) || varies(cells));
  // Where only rows of metadata stand right above the values, the names are further up: titles first, then codes.
  const isKey = (label: string): boolean => label !== "" && !isDateWord(label) && !isDescriptionWord(label);
  const opensMetadata = (row: Row, at: number): boolean =>
    isMetadataWord(labelOf(row)) ||
    (at > 0 &&
      at < rows.length - 1 &&
      labelOf(rows[at - 1]) === "" &&
      rows.slice(at).map(labelOf).every(isKey));
  const start = rows.findIndex(opensMetadata);
  const metadata = grid.filter((_, at) => start >= 0 && at >= start && isKey(labelOf(rows[at])));
  const hasSpaces = (cells: string[]): number => Number(cells.some((cell) => cell.includes(" ")));
  const upper = grid
    .filter((cells) => !metadata.includes(cells) && cells.some(Boolean))
    .sort((a, b) => hasSpaces(b) - hasSpaces(a));
  const isUnnamed = upper.length > 0 && lowest.every((cells) => metadata.includes(cells));
  const telling = isUnnamed ? [...upper, ...lowest.filter(varies)] : lowest;
  const describing = grid.filter((_, at) => isDescriptionWord(labelOf(rows[at])));
  const isUnit = (name: string): boolean => /^\(.*\)$/.test(name);
  return columns.map((column, at) => {
    const texts = telling.map((cells) => cells[at]).filter(Boolean);
    const units = texts.every(isUnit) ? [] : texts.filter(isUnit);
    const described = [
      ...describing.map((cells) => cells[at]),
      tidied(legend.get(heading?.cells[column] ?? "")?.cells[1]),
    ];
    return {
      columns: [column],
      names: texts.filter((text) => !units.includes(text)),
      notes: [...units.map((unit) => unit.slice(1, -1)), ...described.filter(Boolean)],
    };
  });
}

export function findMeasures(table: Table): Measure[] {
  const { axis, others, head } = table;
  const columns = others.flatMap(({ kind, index }) =>
    kind === "value" && !axis?.dates.has(index) && !isCounter(index, table) ? index : [],
  );
  if (!axis) {
    const isLacking = ({ kind, sample }: Column): boolean =>
      kind === "empty" || (kind === "text" && most(sample, (cell) => /\d/.test(cell)));
    const prices = others.filter(({ heading }) => isPriceWord(heading));
    const lacking = prices.every(isLacking) ? prices.map(({ index }) => index) : [];
    const marked = measuresDown(lacking, table).map((measure) => ({ ...measure, isLacking: true }));
    return [...marked, ...measuresDown(columns, table)];
  }
  const described = head.filter(({ cells }) => isDescriptionWord(cells[0]) && cells !== axis.row.cells);
  const notes = described.flatMap(({ cells }) => tidied(cells[1]) || []);
  // Two forecasts of the last year make one series with the later. Each can also be read by the name of its month.
  const hasForecasts = [...axis.dates.values()].filter(([, part]) => part).length === 2;
  const forecasts = hasForecasts ? measuresAcross(table, notes, ([year]) => year) : [];
  // One date of each year, such as the stocks on 1 September, is a series of its own too.
  const ownDates = others.flatMap(({ index }) =>
    axis.dates.get(index)?.some((part) => /\p{L}/u.test(part) && !isPlainPeriod(part)) ? index : [],
  );
  const beside = axis.needsYear ? measuresDown([...columns, ...ownDates], table) : [];
  return [
    ...measuresAcross(table, notes),
    ...[...beside, ...forecasts].map((measure) => ({ ...measure, isMinor: true })),
  ];
}
