// Tables that are set for print write a year or a name once, and leave it implied in the rows below.

import { parsePeriod } from "../cells/date-text.ts";
import type { Row } from "../sheet.ts";
import { yearOf } from "../values/date-parts.ts";
import type { Axis } from "./axis.ts";
import type { Block } from "./blocks.ts";
import type { Column } from "./columns.ts";
import type { Section } from "./sections.ts";

/** Repeats a year or a label that is written only where it changes. */
export function filledDown(body: Row[], { dates, others }: Block, axis: Axis | undefined): Row[] {
  const edge = dates[0]?.index ?? axis?.dates.keys().next().value ?? 0;
  const isSparse = ({ index }: Column): boolean =>
    body[0].cells[index] !== "" && body.filter(({ cells }) => !cells[index]).length >= body.length / 2;
  const labels = others.filter((column) => column.kind === "text" && column.index < edge && isSparse(column));
  const filled = [...labels, ...(dates.length > 1 && isSparse(dates[0]) ? [dates[0]] : [])];
  if (filled.length === 0) return body;
  const last: string[] = [];
  return body.map((row) => {
    const cells = [...row.cells];
    for (const { index } of filled) {
      last[index] = cells[index] || last[index];
      if (dates.length === 0 || row.cells[dates[dates.length - 1].index]) cells[index] = last[index];
    }
    return { ...row, cells };
  });
}

/** Parts a first column that runs "2000", "Jan", "Feb", or "2000 Jan", "Feb", into a year and a period. */
export function withYearColumn(section: Section): Section {
  const { head, rows, axis } = section;
  const parted = (cell: string): string[] => {
    if (parsePeriod(cell)) return ["", cell];
    const [, year, period = ""] = /^(\S+) (\D+|Q\d)$/.exec(cell) ?? [];
    return parsePeriod(period) ? [year, period] : [cell, ""];
  };
  const first = rows.findIndex(({ cells }) => parsePeriod(cells[0]));
  if (axis || first < 1 || !yearOf(parted(rows[first - 1].cells[0])[0])) return section;
  let year = "";
  const widened = ({ line, cells, stored }: Row): Row => {
    const [own, period] = parted(cells[0]);
    if (yearOf(own)) year = own;
    return {
      line,
      cells: [own || (period && year), period, ...cells.slice(1)],
      stored: stored && [false, ...stored],
    };
  };
  return { ...section, head: head.map(widened), rows: rows.map(widened) };
}
