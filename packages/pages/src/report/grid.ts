import { type Label, type TablePanel, textOf } from "@carryover/reporting";
import { type Content, Html, html, withSubscripts } from "./html.ts";

export interface Grid extends Pick<TablePanel, "title" | "groups"> {
  /** Names the table to a screen reader. */
  label: string;
  header: readonly Label[];
  rows: readonly (readonly (Label | Html)[])[];
  /** Whether a column holds numbers, and aligns right. */
  numeric?: (column: number) => boolean;
}

const shown = (cell: Label | Html): Content => (cell instanceof Html ? cell : withSubscripts(textOf(cell)));

/** A table whose first column heads its rows. Where it is too wide it scrolls by itself, by keyboard too. */
export function grid({ label, title, groups, header, rows, numeric }: Grid): Html {
  const align = (column: number): Content => numeric?.(column) && html` class="number"`;
  const runs = groups?.map(({ label: name, span }) =>
    name
      ? html`<th class="group" scope="colgroup" colspan="${span}">${name}</th>`
      : html`<td colspan="${span}"></td>`,
  );
  const headings = header.map((cell, column) => html`<th scope="col"${align(column)}>${shown(cell)}</th>`);
  const lines = rows.map(([first, ...others]) => {
    const cells = others.map((cell, index) => html`<td${align(index + 1)}>${shown(cell)}</td>`);
    return html`<tr><th scope="row">${shown(first)}</th>${cells}</tr>\n`;
  });
  return html`${title && html`<p class="panel">${title}</p>`}
<div class="scroll" tabindex="0" role="group" aria-label="${label}${title && `: ${title}`}"><table>
<thead>${runs && html`<tr>${runs}</tr>`}<tr>${headings}</tr></thead>
<tbody>${lines}</tbody></table></div>`;
}
