import type { Table } from "@carryover/tables";
import { script } from "../generated/report.ts";
import { Html, html } from "./html.ts";
import { runOf } from "./run.ts";
import { accuracySection } from "./sections/accuracy.ts";
import { equilibriumSection } from "./sections/equilibrium.ts";
import { ledgerSection } from "./sections/ledger.ts";
import { provenanceSection } from "./sections/provenance.ts";
import { ratesSection } from "./sections/rates.ts";
import { responsesSection } from "./sections/responses.ts";
import { robustnessSection } from "./sections/robustness.ts";
import { theorySection } from "./sections/theory.ts";
import { verdictSection } from "./sections/verdict.ts";
import { styles } from "./styles.ts";

const sections = [
  verdictSection,
  ratesSection,
  equilibriumSection,
  responsesSection,
  robustnessSection,
  accuracySection,
  theorySection,
  ledgerSection,
  provenanceSection,
];

/** Allows no request at all. Vega compiles its expressions at run time. */
const policy =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data:";

/**
 * The report as one self-contained HTML file. `tables` holds the results and `report_numbers`; `files` holds the
 * figures, the tables and the macros, by their path in the output folder. Nothing is drawn again.
 */
export function reportPage(tables: readonly Table[], files: Record<string, Uint8Array>): string {
  const run = runOf(tables, files);
  const contents = sections.map(({ id, title }) => html`<li><a href="#${id}">${title}</a></li>`);
  const bodies = sections.map(
    ({ id, title, body }) =>
      html`<section id="${id}" aria-labelledby="${id}-title"><h2 id="${id}-title">${title}</h2>\n${body(run)}</section>\n`,
  );
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Replication of Interest Rate Dynamics and Commodity Prices</title>
<link rel="icon" href="data:,">
<style>${new Html(styles)}</style>
</head>
<body>
<a id="skip" href="#verdict">Skip to the verdict</a>
<header>
<p class="label">A replication by Carryover</p>
<h1>Interest Rate Dynamics and Commodity Prices</h1>
<p>Gouel, Ma and Stachurski ask what interest rates do to the price of a storable good.</p>
</header>
<nav aria-label="Contents"><ol>${contents}</ol><a id="explore" href="explorer.html">Open the live explorer</a></nav>
<main>
${bodies}</main>
<footer><p>Written by <code>carryover replicate</code>, independently of the paper's authors. Charts are drawn by Vega.</p></footer>
<script>${new Html(script.replace(/<(?=!--|\/script)/gi, "\\x3c"))}</script>
</body>
</html>
`.source;
}
