import { isDescriptionWord, isReleaseWord } from "../cells/heading-words.ts";
import { type Row, tidied } from "../sheet.ts";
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
}

function isCounter(column: number, { dates, body }: Table): boolean {
  const first = Number(body[0].cells[column]);
  return (
    column < dates[0]?.index &&
    body.slice(0, 50).every(({ cells }, at) => Number(cells[column]) === first + at)
  );
}

/** The columns under an axis. A date that comes round again belongs to another measure. */
function measuresAcross({ axis, others, head, heading }: Table, notes: string[]): Measure[] {
  const rounds = new Map<string, number>();
  const runs: number[][] = [];
  for (const { index } of others) {
    const date = axis?.dates.get(index)?.join();
    if (date === undefined) continue;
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
  const telling = grid.filter(
    (cells, at) => rows[at].line >= Number(heading?.line) || cells.some((cell) => cell !== cells[0]),
  );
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
  if (!axis) return measuresDown(columns, table);
  const described = head.filter(({ cells }) => isDescriptionWord(cells[0]) && cells !== axis.row.cells);
  const notes = described.flatMap(({ cells }) => tidied(cells[1]) || []);
  const beside = axis.needsYear ? measuresDown(columns, table) : [];
  return [...measuresAcross(table, notes), ...beside.map((measure) => ({ ...measure, isMinor: true }))];
}
