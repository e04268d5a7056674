// A sheet may write each year once, in the title or the corner of a block of rows that have no year of their own.
import { isDateLike, yearOf } from "../cells/date-text.ts";
import { isDateWord, isOwnYearWord } from "../cells/heading-words.ts";
import { isMissing, isNumberLike } from "../cells/number-text.ts";
import { isPartOfYear } from "../cells/period-text.ts";
import { most, type Row, simplified } from "../sheet.ts";
import { parted } from "./implied-cells.ts";

const hasNumbers = ({ cells }: Row): boolean => cells.some(isNumberLike);

/** The year that a row has alone, or before headings. */
function blockYear({ cells }: Row): string | undefined {
  const [first, ...rest] = cells.filter(Boolean);
  if (rest.some((cell) => isNumberLike(cell) || isDateLike(cell))) return undefined;
  const label = first.replace(/:$/, "");
  return (rest.length === 0 || first === cells[0]) && yearOf(label) ? label : undefined;
}

/** Whether a row's first cell is a label or a part of a year, and no other cell is a date. */
const lacksYear = ({ cells: [label, ...rest] }: Row): boolean =>
  (!isDateLike(label) || isPartOfYear(label)) &&
  rest.every((cell) => isNumberLike(cell) || !isDateLike(cell));

function hasBlocks(rows: Row[], years: (string | undefined)[]): boolean {
  if (years.filter(Boolean).length < 2) return false;
  const start = years.findIndex(Boolean);
  const data = rows.filter((row, at) => at > start && !years[at] && hasNumbers(row));
  const isHeadedYears = (cell: string): boolean => isDateWord(cell) && /year|date/i.test(cell);
  return (
    data.every(lacksYear) &&
    most(data, ({ cells }) => cells[0]) &&
    !rows.some(({ cells }) => cells.slice(1).some(isHeadedYears))
  );
}

/** Gives such years a column, so that the blocks make one table. Text within a block would cut it, and is left out. */
export function withBlockYears(rows: Row[]): Row[] {
  const years = rows.map(blockYear);
  if (!hasBlocks(rows, years)) return rows;
  const end = rows.findLastIndex(hasNumbers);
  let [year, label, headings] = ["", "", ""];
  return rows.flatMap((row, at) => {
    year = years[at] ?? year;
    if (year && !years[at] && hasNumbers(row)) {
      label = row.cells[0] || label;
      return parted(row, year, label);
    }
    const cells = row.cells.map((cell) => (years[at] && cell.startsWith(year) ? "" : cell));
    const texts = cells.slice(1).filter((cell) => !isMissing(cell));
    const isHeading =
      texts.length > 1 || (texts.length === 1 && !isPartOfYear(texts[0]) && (cells[0] !== "" || !!years[at]));
    if (!isHeading) {
      if (label && !years[at]) label = cells[0] || label;
      return cells.some(Boolean) && (label === "" || years[at + 1] || at > end) ? { ...row, cells } : [];
    }
    // A block with other headings than the first starts a table of its own.
    const wording = simplified(cells.join(" "));
    if (wording === headings) return [];
    headings = wording;
    return parted(
      { ...row, cells },
      isOwnYearWord(cells[0]) ? cells[0] : "Year",
      isDateWord(cells[0]) ? "Period" : cells[0] || "Item",
    );
  });
}
