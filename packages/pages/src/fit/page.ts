import { type FitDocument, type Flag, type HistoryRow, historyTable, summarise } from "@carryover/fitting";
import { formatScenario } from "@carryover/scenario";
import { toCsv } from "@carryover/tables";
import { explorerPage } from "../explorer/page.ts";
import { toHash } from "../explorer/state/link.ts";
import { defaultSetup } from "../explorer/state/setup.ts";
import { article, chart, download, exhibit } from "../kit/article.ts";
import { type Html, html } from "../kit/html.ts";
import type { FitFigures } from "./charts.ts";
import { estimateTable, momentTable, residualTable } from "./tables.ts";

const styles = `
.misfit { border-left: 4px solid var(--caution); background: var(--tint); }
.missed, .missed small { color: var(--alarm); }
ul.prose { margin-top: 0; padding-left: 1.2em; }
.halves { display: grid; grid-template-columns: repeat(auto-fit, minmax(260px, 1fr)); gap: 20px; margin-bottom: 28px; }
.halves :is(figure, h3) { margin-block: 0; }`;

const prose = (sentences: string[]): Html[] => sentences.map((text) => html`<p class="prose">${text}</p>\n`);

const list = (flags: Flag[]): Html =>
  html`<ul class="prose">${flags.map(({ message }) => html`<li>${message}</li>`)}</ul>`;

/** A fit's page as `fit.html`, and the `explorer.html` that its link needs beside it, which is the same for every fit. */
export function fitPage(fit: FitDocument, rows: HistoryRow[], figures: FitFigures): Record<string, string> {
  const { sample, parameters, likelihood, rates, verdict, persistence } = summarise(fit);
  const { scenario, response, rateEffect } = fit;
  const stem = fit.name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  function figure(id: keyof FitFigures, caption?: string): Html {
    const { title, spec, svg } = figures[id];
    return exhibit(id, title, chart(svg, spec), caption, download(`${stem}-${id}`, "svg", svg));
  }
  const fails = fit.misfit.length > 0;

  const answer = html`<div class="card"><p class="overall">${rates[0]}</p>${prose(rates.slice(1))}
<p class="prose">${fails ? "The model fails some checks on these prices, so read" : "Before you quote this, read"} <a href="#caveats">the caveats</a>.</p></div>
${figure("response", "The economy starts from its mean availability and the mean rate.")}
${
  rateEffect
    ? [
        figure(
          "price",
          "The replay starts from the same supply and keeps the price rule: storers still expect the rate to move.",
        ),
        figure(
          "effect",
          "The effect is the observed price less the replayed one, in percent of the observed.",
        ),
      ]
    : figure("price", "With a constant rate there is no other history to replay.")
}`;
  const estimates = html`${prose([sample])}${estimateTable(parameters)}${prose(likelihood)}
<p class="downloads">${download(stem, "toml", formatScenario(scenario))}
${download(`${stem}-history`, "csv", toCsv(historyTable.fromRows(rows)), "History (CSV)")}</p>`;
  const judgement = [prose([verdict]), fails && list(fit.misfit), prose([persistence])];
  const caveats = html`${fails ? html`<h3>Where the model fails</h3><div class="card misfit">${judgement}</div>` : judgement}
${fit.flags.length > 0 && html`<h3>Cautions</h3>${list(fit.flags)}`}<h3>Reading the estimates</h3>${prose(fit.notes)}`;
  const checks = html`<h3>Moments of data and model</h3><p class="prose">The data are real prices without their trend.
The model's figures are the median and the range of simulated samples of the same length.</p>${momentTable(fit)}
${figure("stocks", "These are the stocks that would make each price an equilibrium, in multiples of one period's mean harvest. No data on stocks enter the fit.")}
${figure("harvests", "If the model is right, these residuals are independent standard normals.")}
<div class="halves">${figure("distribution")}
${figure("autocorrelations")}</div><h3>Tests of the harvests</h3>${residualTable(fit)}`;

  const experiment = { ...defaultSetup().experiment, horizon: response.price.length - 1 };
  const page = article({
    kind: "A storage model fitted by Carryover",
    heading: fit.name,
    lead: `What interest rates do to the price, from the data of ${fit.from} to ${fit.to}.`,
    sections: [
      { id: "answer", title: "What rates do", body: answer },
      { id: "estimates", title: "Estimates", body: estimates },
      { id: "caveats", title: "Caveats", body: caveats },
      { id: "checks", title: "Model and data", body: checks },
    ],
    explorer: {
      href: `explorer.html${toHash({ current: { scenario, experiment } })}`,
      text: "Open it in the explorer",
    },
    styles,
  });
  return { "fit.html": page, "explorer.html": explorerPage() };
}
