import { isDateLike, isDateNumber, parseDateText } from "./date-text.ts";
import { isMissing, isNumberLike } from "./number-column.ts";
import { withWholeDates } from "./reshape.ts";
import type { Row, Sheet } from "./sheet.ts";

/** Where a sheet keeps its dates, headings and data. */
export interface Layout {
  sheet: Sheet;
  dateColumn: number;
  /** Titles and headings. */
  head: Row[];
  /** Observations, and any notes among or after them. */
  body: Row[];
}

/** A column of values that the user could mean. */
export interface Candidate {
  layout: Layout;
  column: number;
  /** What the file calls it, from its top heading to its lowest. */
  names: string[];
}

const dateHeading =
  /^(?:(?:observation[_ ]?)?date|time(?:[_ ]period)?|period|year|quarter|qtr|month|day|datum|fecha|jahr)$/i;

/** Among columns that mostly hold dates, prefers dates that vary, then text to bare numbers, then the first. */
function findDateColumn(rows: Row[]): number | undefined {
  const step = Math.ceil(rows.length / 300);
  const sample = rows.filter((_, at) => at % step === 0);
  const width = Math.min(30, Math.max(0, ...sample.map(({ cells }) => cells.length)));
  const columns = Array.from({ length: width }, (_, column) => {
    const cells = sample.map(({ cells }) => cells[column] ?? "");
    const isNamed = rows.slice(0, 200).some(({ cells }) => dateHeading.test(cells[column] ?? ""));
    return {
      column,
      isNamed,
      texts: new Set(cells.filter((cell) => parseDateText(cell))).size,
      numbers: new Set(cells.filter(isDateNumber)).size,
    };
  });
  const most = Math.max(1, ...columns.map(({ texts, numbers }) => texts + numbers));
  const likely = columns.filter(({ texts, numbers }) => texts + numbers > most / 2);
  const written = likely.filter(({ texts, numbers }) => texts > numbers);
  const preferred = written.length > 0 ? written : likely;
  return (preferred.find(({ isNamed }) => isNamed) ?? preferred[0])?.column;
}

function findLayout(sheet: Sheet): Layout | undefined {
  const rows = withWholeDates(sheet.rows);
  const dateColumn = findDateColumn(rows);
  if (dateColumn === undefined) return undefined;
  const others = ({ cells }: Row): string[] => cells.filter((_, column) => column !== dateColumn);
  const isDated = ({ cells }: Row): boolean => isDateLike(cells[dateColumn] ?? "");
  let start = rows.findIndex((row) => isDated(row) && others(row).some(isNumberLike));
  if (start < 0) return undefined;
  // Earlier rows with a missing or mistyped value, or a mistyped date, are data too.
  const isData = (row: Row): boolean =>
    isDated(row) ||
    (/^\d/.test(row.cells[dateColumn] ?? "") &&
      others(row).every((cell) => isNumberLike(cell) || isMissing(cell)));
  while (start > 0 && isData(rows[start - 1])) start--;
  return { sheet, dateColumn, head: rows.slice(0, start), body: rows.slice(start) };
}

/** The columns of numbers beside a sheet's dates. */
export function findCandidates(sheet: Sheet): Candidate[] {
  const layout = findLayout(sheet);
  if (!layout) return [];
  const { dateColumn, head, body } = layout;
  const headings = head.slice(-8).map(({ cells }) => cells);
  const heading = headings.findLast((cells) => cells.filter(Boolean).length > 1) ?? headings.at(-1) ?? [];
  const balance: number[] = [];
  for (const { cells } of body) {
    for (const [column, cell] of cells.entries()) {
      // A thousand numbers settle it; reading on would only cost time.
      if (!(balance[column] > 1000) && !isMissing(cell)) {
        balance[column] = (balance[column] ?? 0) + (isNumberLike(cell) ? 1 : -0.5);
      }
    }
  }
  const isCounter = (column: number): boolean =>
    column < dateColumn &&
    body.slice(0, 50).every(({ cells }, at) => Number(cells[column]) === Number(body[0].cells[column]) + at);
  const numeric = [...balance.keys()].filter(
    (column) =>
      balance[column] > 0 &&
      column !== dateColumn &&
      !dateHeading.test(heading[column] ?? "") &&
      !isCounter(column),
  );
  const namesOf = (column: number): string[] =>
    headings
      // A row that says the same of every column, such as a unit, names none of them.
      .filter((cells) => cells === heading || numeric.some((other) => cells[other] !== cells[column]))
      .map((cells) =>
        (cells[column] ?? "")
          .slice(0, 300)
          .replace(/\s+/g, " ")
          .replace(/ ?\*+$/, ""),
      )
      .filter((name) => name !== "" && !/^\(.*\)$/.test(name));
  const candidates = numeric.map((column) => ({ layout, column, names: namesOf(column) }));
  // Numbers under no heading, beside columns that have one, are spill or scratch work.
  const named = candidates.filter(({ names }) => names.length > 0);
  return named.length > 0 ? named : candidates;
}
