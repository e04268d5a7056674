import { alignsRight, type DisplayTable } from "@carryover/tables";
import { type Content, type Html, html, withSubscripts } from "./html.ts";

const shown = (cell: Content): Content => (typeof cell === "string" ? withSubscripts(cell) : cell);

/**
 * A table whose first column heads its rows. Where it is too wide it scrolls by itself, by keyboard too. `label` names it
 * to a screen reader. In an article, the reader can sort one that `isSortable`.
 */
export function grid({
  label,
  isSortable,
  ...table
}: DisplayTable<Content> & { label: string; isSortable?: boolean }): Html {
  const { title, groups, header, rows } = table;
  const align = header.map((_, column) => alignsRight(table, column) && html` class="number"`);
  const runs = groups?.map(({ label: name, span }) =>
    name
      ? html`<th class="group" scope="colgroup" colspan="${span}">${name}</th>`
      : html`<td colspan="${span}"></td>`,
  );
  const headings = header.map((cell, column) => html`<th scope="col"${align[column]}>${shown(cell)}</th>`);
  const lines = rows.map(([first, ...others]) => {
    const cells = others.map((cell, index) => html`<td${align[index + 1]}>${shown(cell)}</td>`);
    return html`<tr><th scope="row">${shown(first)}</th>${cells}</tr>\n`;
  });
  return html`<div class="scroll" tabindex="0" role="group" aria-label="${label}${title && `: ${title}`}">
<table${isSortable && html` class="sortable"`}>${title && html`<caption>${title}</caption>`}
<thead>${runs && html`<tr>${runs}</tr>`}<tr>${headings}</tr></thead>
<tbody>${lines}</tbody></table></div>`;
}

/** A cell of a sortable table that is sorted by a number, and not by its text. */
export const sortedBy = (value: number, content: Content): Html =>
  html`<data value="${value}">${content}</data>`;
