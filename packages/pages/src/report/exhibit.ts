import { exhibitById, figures, resultTables, textOf } from "@carryover/reporting";
import { chart, download, exhibit, type Format } from "../kit/article.ts";
import { type Html, html } from "../kit/html.ts";
import { grid } from "../kit/table.ts";
import type { Run } from "./run.ts";

/** A link that holds a file of the output folder. */
export const fileLink = (run: Run, stem: string, format: Format, text?: string): Html =>
  download(stem, format, run.file(`${stem}.${format}`), text);

/** The paper's own name for an exhibit. Those that it does not have go unnumbered. */
function heading(id: string, title: string): Html {
  const number = id === "table-e1" ? "Table E.1" : /^figure-\d$/.test(id) && id.replace("figure-", "Figure ");
  return html`${number && html`<span class="label">${number}</span> `}${title}`;
}

/** A figure as its stage drew it. */
export function figure(run: Run, id: string, caption: Html): Html {
  const [svg, spec] = ["svg", "vl.json"].map((ending) => run.file(`figures/${id}.${ending}`).toString());
  const links = (["csv", "pdf"] as const).map((format) => fileLink(run, `figures/${id}`, format));
  return exhibit(id, heading(id, exhibitById(figures, id).title), chart(svg, spec), caption, links);
}

export function table(run: Run, id: string, caption: Html): Html {
  const { title, panels, notes } = exhibitById(resultTables, id).build(run.tables);
  const grids = panels.map(({ header, rows, ...panel }) =>
    grid({
      ...panel,
      label: title,
      header: header.map(textOf),
      rows: rows.map((row) => row.map(textOf)),
    }),
  );
  const body = html`${grids}<p class="note">${notes.map(textOf).join(" ")}</p>`;
  const links = (["csv", "pdf", "tex"] as const).map((format) => fileLink(run, `tables/${id}`, format));
  return exhibit(`table-${id.replace("table-", "")}`, heading(id, title), body, caption, links);
}
