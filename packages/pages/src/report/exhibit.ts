import { exhibitById, figures, resultTables, textOf } from "@carryover/reporting";
import { grid } from "./grid.ts";
import { type Content, Html, html } from "./html.ts";
import type { Run } from "./run.ts";

const formats = {
  csv: ["Data (CSV)", "text/csv"],
  pdf: ["PDF", "application/pdf"],
  tex: ["LaTeX", "application/x-tex"],
} as const;

/** A link that holds a file of the output folder, so that it works wherever the page is sent. */
export function download(run: Run, stem: string, format: keyof typeof formats, text?: string): Html {
  const [label, type] = formats[format];
  const path = `${stem}.${format}`;
  const name = path.split("/").at(-1);
  const address = `data:${type};base64,${run.file(path).toString("base64")}`;
  return html`<a download="${name}" aria-label="${text ?? label}: download ${name}" data-path="${path}" href="${address}">${text ?? label}</a>`;
}

/** The paper's own name for an exhibit. Those that it does not have go unnumbered. */
function heading(id: string, title: string): Html {
  const number = id === "table-e1" ? "Table E.1" : /^figure-\d$/.test(id) && id.replace("figure-", "Figure ");
  return html`<h3>${number && html`<span class="label">${number}</span> `}${title}</h3>`;
}

const footer = (caption: Html, links: Content): Html =>
  html`<figcaption><p class="prose">${caption}</p><p class="downloads">${links}</p></figcaption>`;

/** A figure as its stage drew it, with the spec from which the page's script draws a live one. */
export function figure(run: Run, id: string, caption: Html): Html {
  const { title } = exhibitById(figures, id);
  const stem = `figures/${id}`;
  const drawing = new Html(run.file(`${stem}.svg`).toString());
  const spec = new Html(run.file(`${stem}.vl.json`).toString().replaceAll("<", "\\u003c"));
  return html`<figure id="${id}">${heading(id, title)}
<div class="chart"><div class="still">${drawing}</div><script type="application/json">${spec}</script></div>
${footer(caption, [download(run, stem, "csv"), download(run, stem, "pdf")])}</figure>\n`;
}

export function table(run: Run, id: string, caption: Html): Html {
  const { title, textColumns, panels, notes } = exhibitById(resultTables, id).build(run.tables);
  const grids = panels.map((panel) =>
    grid({ ...panel, label: title, numeric: (column) => column >= textColumns }),
  );
  const links = (["csv", "pdf", "tex"] as const).map((format) => download(run, `tables/${id}`, format));
  return html`<figure id="table-${id.replace("table-", "")}">${heading(id, title)}
${grids}<p class="note">${notes.map(textOf).join(" ")}</p>
${footer(caption, links)}</figure>\n`;
}
