import { monthNumber } from "./date-text.ts";
import type { Row } from "./sheet.ts";

/** The longest block of titles and notes that may come before the headings. */
const titleRows = 200;

const isYear = (text = ""): boolean => /^[12]\d{3}$/.test(text);

/** A row for each year and a column for each month, as from the Bureau of Labor Statistics. */
function fromYearByMonth(rows: Row[]): Row[] | undefined {
  const monthColumns = ({ cells }: Row): number[] =>
    Array.from({ length: 12 }, (_, month) => cells.findIndex((cell) => monthNumber(cell) === month + 1));
  const at = rows.slice(0, titleRows).findIndex((row) => !monthColumns(row).includes(-1));
  if (at < 0) return undefined;
  const columns = monthColumns(rows[at]);
  const headed = rows[at].cells.findIndex((cell) => /^year$/i.test(cell));
  const yearColumn = headed >= 0 ? headed : (rows[at + 1]?.cells.findIndex(isYear) ?? 0);
  const body = rows.slice(at + 1).flatMap(({ line, cells }) => {
    const year = cells[yearColumn] ?? "";
    if (!/^\d/.test(year)) return [];
    return columns.map((column, month) => ({ line, cells: [`${year}-${month + 1}`, cells[column] ?? ""] }));
  });
  return [...rows.slice(0, at), { line: rows[at].line, cells: ["date", "value"] }, ...body];
}

/** The year in one column and the month or quarter in another, and perhaps the day in a third. */
function fromDateParts(rows: Row[]): Row[] | undefined {
  const find = ({ cells }: Row, pattern: RegExp): number => cells.findIndex((cell) => pattern.test(cell));
  const partName = /^(month|period|quarter|qtr)$/i;
  const at = rows
    .slice(0, titleRows)
    .findIndex((row) => find(row, /^year$/i) >= 0 && find(row, partName) >= 0);
  if (at < 0 || find(rows[at], /^(observation[_ ]?)?date$/i) >= 0) return undefined;
  const [year, part, day] = [/^year$/i, partName, /^day$/i].map((name) => find(rows[at], name));
  const prefix = /^q/i.test(rows[at].cells[part]) ? "Q" : "";
  const body = rows.slice(at + 1).flatMap(({ line, cells }) => {
    const period = cells[part] ?? "";
    // M13 is the Bureau's annual average, and S01 and S02 its half-years.
    if (/^(M13|S0\d)$/.test(period)) return [];
    if (!isYear(cells[year]) || !/^(\w{1,3}|[a-z]+)$/i.test(period)) return [{ line, cells }];
    const parts = [
      cells[year],
      /^\d/.test(period) ? prefix + period : period,
      ...(day < 0 ? [] : [cells[day]]),
    ];
    return [{ line, cells: cells.with(year, parts.join("-")) }];
  });
  return [...rows.slice(0, at + 1), ...body];
}

/** The rows with each observation's whole date in one cell. */
export const withWholeDates = (rows: Row[]): Row[] => fromYearByMonth(rows) ?? fromDateParts(rows) ?? rows;
