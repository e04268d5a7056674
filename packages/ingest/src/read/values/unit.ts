import { isMultiplierWord, isUnitWord } from "../cells/heading-words.ts";
import { unitIn } from "../cells/unit-text.ts";
import type { Table } from "../layout/tables.ts";
import { cornerOf, titlesOf } from "../layout/titles.ts";
import type { Candidate } from "../selection/candidates.ts";
import { remembered, tidied } from "../sheet.ts";

/** Finds what a series has in the column, or in the row of metadata, of some name. Cells that disagree give nothing. */
function field(isName: (cell: string) => boolean): (candidate: Candidate) => string | undefined {
  const placeIn = remembered(({ heading, head, dates, axis }: Table) => ({
    column: heading?.cells.findIndex((cell, at) => isName(cell) && at !== dates[0]?.index) ?? -1,
    row: head.findLast((row) => isName(row.cells[0]) && row !== axis?.row),
  }));
  return ({ table, rows, columns }) => {
    const { column, row } = placeIn(table);
    const isColumn = column >= 0 && !columns.includes(column);
    const texts = isColumn
      ? rows.map(({ cells }) => cells[column])
      : [row?.cells[table.axis ? 1 : columns[0]]];
    const distinct = new Set(texts.filter(Boolean));
    return distinct.size === 1 ? tidied([...distinct][0]) : undefined;
  };
}

const [statedUnit, statedMultiplier] = [field(isUnitWord), field(isMultiplierWord)];

/** A multiplier as it goes before a unit. SDMX gives the power of ten, and the Federal Reserve the factor. */
function scaleOf(multiplier = ""): string {
  if (/^(?:[01]|one|eins|units?|)$/i.test(multiplier)) return "";
  return `${/^\d\d?$/.test(multiplier) ? (10 ** Number(multiplier)).toLocaleString("en-US") : multiplier} `;
}

/** The columns that may label a series. Those far to the right are the flags of a wide table. */
const textColumns = remembered(({ others }: Table) =>
  others.flatMap(({ kind, index }) => (kind === "text" ? index : [])).slice(0, 20),
);

const unitInTitles = remembered((table: Table) =>
  [cornerOf(table), ...titlesOf(table).toReversed()].map(unitIn).find(Boolean),
);

/** The unit of a series: from a column or a row for it, or else from its nearest heading, label or title that has one. */
export function unitOf(candidate: Candidate): string | undefined {
  const { table, rows, names, notes, columns } = candidate;
  const inTitle = unitIn(tidied(rows[0].subtitle)) ?? unitInTitles(table);
  const stated = statedUnit(candidate)?.replace(/^\((.*)\)$/, "$1");
  // A column headed "Unit" may hold something else, such as the kinds of animal units.
  if (stated && (!inTitle || unitIn(stated))) return scaleOf(statedMultiplier(candidate)) + stated;
  const above = table.head
    .slice(-12)
    .map(({ cells }) => tidied(cells[columns[0]]))
    .reverse();
  const ratio = above.find((cell) => /^\(.*[/=].*\)$/.test(cell))?.slice(1, -1);
  const isConstant = (index: number): boolean =>
    rows.every(({ cells }) => !cells[index] || cells[index] === rows[0].cells[index]);
  const labels = textColumns(table).flatMap((index) =>
    isConstant(index) ? tidied(rows[0].cells[index]) : [],
  );
  const near = [...(rows[0].subtitle ? [] : above), ...names, ...notes, ...labels.reverse()];
  return ratio ?? near.map(unitIn).find(Boolean) ?? inTitle;
}
