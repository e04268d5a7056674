import { isUnit } from "../cells/unit-text.ts";
import { remembered, tidied } from "../sheet.ts";
import type { Table } from "./tables.ts";

/** The texts that stand alone in the rows above a table's data, from the top. */
export const titlesOf: (table: Table) => string[] = remembered(({ head, dates, others }: Table) =>
  head.slice(-12).flatMap(({ cells }) => {
    const texts = [...dates, ...others].flatMap(({ index }) => cells[index] || []);
    return texts.length === 1 ? tidied(texts[0]) : [];
  }),
);

/** The text to the left of whole dates that run across. */
export const cornerOf = ({ axis }: Table): string =>
  axis?.needsYear === false ? tidied(axis.row.cells[0]) : "";

/** What tells a table from the others of its sheet: its last title or, if that is only a unit, the text in its corner. */
export const titleOf: (table: Table) => string = remembered((table: Table) => {
  const last = titlesOf(table).at(-1) ?? "";
  return (isUnit(last) && cornerOf(table)) || last;
});
