import { isDateLike } from "../cells/date-text.ts";
import { isDateWord, isReleaseWord } from "../cells/heading-words.ts";
import { isMissing, isNumberLike, looksLikeValue } from "../cells/number-text.ts";
import { isPartOfYear } from "../cells/period-text.ts";
import { quoted, type Row, type Sheet } from "../sheet.ts";
import type { Axis } from "./axis.ts";
import { withBlockYears } from "./block-years.ts";
import { type Block, blockAcross, findBlocks } from "./blocks.ts";
import { holdsWrittenDates, holdsYears, profileColumns } from "./columns.ts";
import { filledDown, withStatusesOnYears, withYearColumn } from "./implied-cells.ts";
import { findSections, type Section } from "./sections.ts";

/**
 * Values and what dates them. Every layout is one of these: a value's date is put together from the `dates` of
 * its row and the `axis` above its column, and either may be absent.
 */
export interface Table extends Block {
  sheet: Sheet;
  axis?: Axis;
  /** Titles and headings. */
  head: Row[];
  /** The row of `head` that names the columns. */
  heading?: Row;
  /** Observations, and any notes among or after them. */
  body: Row[];
  warnings: string[];
}

/** Where the observations of a block start among the rows of its section. */
function bodyStart(rows: Row[], { dates, others }: Block): number {
  const values = ({ cells }: Row): string[] =>
    others.flatMap(({ kind, index }) => (kind === "value" ? (cells[index] ?? "") : []));
  const dateOf = ({ cells }: Row, part = 0): string => cells[dates[part]?.index] ?? "";
  const isDated = (row: Row): boolean => isDateLike(dateOf(row)) || isPartOfYear(dateOf(row, 1));
  const firstWith = (test: (cell: string) => boolean): number =>
    rows.findIndex((row) => isDated(row) && values(row).some(test));
  let start = firstWith(isNumberLike);
  if (start < 0) start = firstWith(looksLikeValue);
  // Earlier rows with a missing or mistyped value, or a mistyped date, are data too.
  const isData = (row: Row): boolean =>
    isDated(row) ||
    (/^\d/.test(dateOf(row)) && values(row).every((cell) => isNumberLike(cell) || isMissing(cell)));
  while (start > 0 && isData(rows[start - 1])) start--;
  return start;
}

/** The lowest row that fills two of a block's columns, and by preference one that announces the dates. */
function headingRow(head: Row[], { dates, others }: Block): Row | undefined {
  const columns = [...dates, ...others];
  // Humanitarian data have a row of tags, such as #date, under their headings.
  const near = head.filter(({ cells }) =>
    columns.some(({ index }) => cells[index] && !/^#\w/.test(cells[index])),
  );
  const rows = near.filter(({ cells }) => columns.filter(({ index }) => cells[index]).length > 1);
  const label = ({ cells }: Row): string => cells[dates[0]?.index];
  return (
    rows.findLast((row) => isDateWord(label(row))) ??
    rows.findLast((row) => !isReleaseWord(label(row))) ??
    near.at(-1)
  );
}

/** The blocks of a section, and its axis if that does date the values, and is not just the names of series. */
function blocksOf(section: Section): { blocks: Block[]; axis?: Axis } {
  const { axis } = section;
  const columns = profileColumns(section);
  const blocks = findBlocks(columns, section);
  if (!axis) return { blocks };
  if (axis.needsYear) {
    const isByYear =
      blocks.length > 0 && blocks.every(({ dates }) => dates.length === 1 && holdsYears(dates[0]));
    return isByYear ? { blocks, axis } : blocksOf({ ...section, axis: undefined });
  }
  const [first] = blocks[0]?.dates ?? [];
  const runsDown =
    first?.kind === "date" &&
    new Set(first.sample).size > Math.max(2, first.sample.length / 2) &&
    (isDateWord(first.heading) || (first.index === 0 && holdsWrittenDates(first)));
  return runsDown ? { blocks } : { blocks: [blockAcross(columns, section)], axis };
}

/** Warns of a column of numbers that is headed by a year which the axis lacks, with words that are not understood. */
function strayYearWarnings({ row, dates }: Axis, { rows }: Section, source: string): string[] {
  const yearIn = (text: string): string | undefined => /\b[12]\d{3}\b/.exec(text)?.[0];
  const years = new Set([...dates.values()].map(([date]) => yearIn(date)));
  const stray = row.cells.find(
    (cell, at) =>
      at > 0 &&
      !dates.has(at) &&
      yearIn(cell) &&
      !years.has(yearIn(cell)) &&
      !isDateLike(cell) &&
      rows.slice(0, 100).some(({ cells }) => isNumberLike(cells[at] ?? "")),
  );
  return stray
    ? [`${source}, line ${row.line}: ${quoted(stray)} is not a date, so its column is left out.`]
    : [];
}

/** The tables of a sheet, stacked or side by side. */
export function findTables(sheet: Sheet): Table[] {
  return findSections(withBlockYears(withStatusesOnYears(sheet.rows)), sheet.source)
    .map(withYearColumn)
    .flatMap((section) => {
      const { blocks, axis } = blocksOf(section);
      const rows = [...section.head, ...section.rows];
      const strays = axis?.needsYear === false ? strayYearWarnings(axis, section, sheet.source) : [];
      return blocks.flatMap((block) => {
        const start = axis && !axis.needsYear ? section.head.length : bodyStart(rows, block);
        if (start < 0) return [];

        const indices = [...block.dates, ...block.others].map(({ index }) => index);
        const head = rows
          .slice(0, start)
          .filter(({ cells }) => blocks.length === 1 || indices.some((index) => cells[index]))
          .slice(-200);
        const heading = axis?.row ?? headingRow(head.slice(-12), block);
        const body = filledDown(rows.slice(start), block, axis);
        return { ...block, sheet, axis, head, heading, body, warnings: [...section.warnings, ...strays] };
      });
    });
}
