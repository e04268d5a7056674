import {
  type FitDocument,
  type HistoryRow,
  historyTable,
  residualsName,
  summarise,
} from "@carryover/fitting";
import { formatScenario } from "@carryover/scenario";
import { toCsv } from "@carryover/tables";
import { explorerPage } from "../explorer/page.ts";
import { article, chart, download, exhibit } from "../kit/article.ts";
import { type Html, html } from "../kit/html.ts";
import type { FitFigures } from "./charts.ts";
import { cautionList, explorerLink, list, listStyles, prose, stemOf } from "./parts.ts";
import { estimateTable, missedStyles, momentTable, residualTable } from "./tables.ts";

const styles = `
.misfit { border-left: 4px solid var(--caution); background: var(--tint); }
${missedStyles}
${listStyles}
.halves { display: grid; grid-template-columns: repeat(auto-fit, minmax(260px, 1fr)); gap: 20px; margin-bottom: 28px; }
.halves :is(figure, h3) { margin-block: 0; }`;

/** A fit's page as `fit.html`, and the `explorer.html` that its link needs beside it, which is the same for every fit. */
export function fitPage(fit: FitDocument, rows: HistoryRow[], figures: FitFigures): Record<string, string> {
  const { sample, parameters, likelihood, rates, verdict, persistence } = summarise(fit);
  const { scenario, response, rateEffect } = fit;
  const stem = stemOf(fit.name);
  const isHidden = fit.trend === "stochastic";
  function figure(id: keyof FitFigures, caption?: string): Html {
    const drawn = figures[id];
    if (!drawn) return html``;
    const { title, spec, svg } = drawn;
    return exhibit(id, title, chart(svg, spec), caption, download(`${stem}-${id}`, "svg", svg));
  }
  const fails = fit.misfit.length > 0;
  const isBeaten = Object.values(fit.baselines).some(({ gain }) => gain < 0);
  const faults = [fails && "fails some checks", isBeaten && "loses to a plain autoregression"].filter(
    Boolean,
  );

  const answer = html`<div class="card"><p class="overall">${rates[0]}</p>${prose(rates.slice(1))}
<p class="prose">${faults.length > 0 ? `The model ${faults.join(" and ")}, so read` : "Before you quote this, read"} <a href="#caveats">the caveats</a>.</p></div>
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
${figure("level", "The level is hidden. Its path and its band use all the prices, and take the estimates as known, so the band is too narrow.")}
<p class="downloads">${download(stem, "toml", formatScenario(scenario))}
${download(`${stem}-history`, "csv", toCsv(historyTable.fromRows(rows)), "History (CSV)")}</p>`;
  const diagnosis = [prose([verdict]), fails && list(fit.misfit), prose([persistence])];
  const caveats = html`${fails ? html`<h3>Where the model fails</h3><div class="card misfit">${diagnosis}</div>` : diagnosis}
${cautionList(fit)}<h3>Reading the estimates</h3>${prose(fit.notes)}`;
  const checks = html`<h3>Moments of data and model</h3><p class="prose">${isHidden ? "Data and model alike are divided by the least-squares line of their log prices." : "The data are real prices without their trend."}
The model's figures are the median and the range of simulated samples of the same length.</p>${momentTable(fit)}
${figure("stocks", "These are the stocks that would make each price an equilibrium, in multiples of one period's mean harvest. No data on stocks enter the fit.")}
${figure("harvests", `${isHidden ? "Each is the place of a price in its forecast from the period before. " : ""}If the model is right, these residuals are independent standard normals.`)}
<div class="halves">${figure("distribution")}
${figure("autocorrelations")}</div><h3>Tests of the ${residualsName(fit.trend)}</h3>${residualTable(fit)}`;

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
    explorer: explorerLink(scenario, response.price.length - 1),
    styles,
  });
  return { "fit.html": page, "explorer.html": explorerPage() };
}
