import { counted } from "@carryover/reporting";
import { results } from "@carryover/tables";
import { type Html, html } from "../../kit/html.ts";
import { grid } from "../../kit/table.ts";
import { fileLink } from "../exhibit.ts";
import type { Run } from "../run.ts";
import { stageDiagram, stageList } from "../stage-diagram.ts";

export function provenanceSection(run: Run): Html {
  const { tables, quote } = run;
  const series = results.provenance
    .rows(tables)
    .map((row) => [
      html`<code>${row.series}</code> ${row.title} <small>${row.publisher}</small>`,
      row.first_date,
      row.last_date,
      counted(row.observations),
      html`<code title="${row.checksum}">${row.checksum.slice(0, 12)}</code>`,
    ]);
  const header = ["Series", "From", "To", "Values", "SHA-256"];
  const settings = results.settings
    .rows(tables)
    .map(({ key, value }) => [html`<code>${key}</code>`, value.replaceAll(",", ", ")]);
  const edges = results.stageGraph.rows(tables);
  return html`<p class="prose">Everything above is computed from the series below. A checksum covers the dates and
values, so it is the same however the file was saved. Beside this page, <code>manifest.json</code> records the
versions, seeds and hashes of the run.</p>
${grid({ label: "Input series", header, rows: series })}
<details class="printed"><summary>Settings</summary>
${grid({ label: "Settings", header: ["Setting", "Value"], rows: settings, textColumns: 2 })}</details>
<h3>The numbers in the text</h3>
<p class="prose">Each is the answer to a query on <code>results.duckdb</code>, whose table
<code>report_numbers</code> lists the queries. The same numbers are LaTeX macros, so that a manuscript can follow the
computation: <code>\\coPriceImpact</code> prints ${quote("PriceImpact")}. Point at a number to see its macro.</p>
<p class="downloads">${fileLink(run, "tables/numbers", "tex", "LaTeX macros")}</p>
<figure id="stages"><h3>The stage graph</h3>${stageDiagram(edges)}
<figcaption><p class="prose">The run has ${quote("Stages")} stages of ${quote("StageKinds")} kinds, and a stage reruns
only when its inputs, parameters or code change. Work flows downward. An arc joins a kind to one that it reads, unless
other arcs already imply it.</p></figcaption></figure>
<details><summary>All ${quote("Stages")} stages</summary>${stageList(edges)}</details>`;
}
