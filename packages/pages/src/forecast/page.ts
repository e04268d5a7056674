import { type ForecastResult, forecastTable, scoreTable, summariseForecast } from "@carryover/forecasting";
import { formatScenario } from "@carryover/scenario";
import { toCsv } from "@carryover/tables";
import { explorerPage } from "../explorer/page.ts";
import { cautionList, explorerLink, listStyles, prose, stemOf } from "../fit/parts.ts";
import { article, download, exhibit } from "../kit/article.ts";
import { html } from "../kit/html.ts";
import { effectChart, fanChart } from "./charts.ts";
import { drawnFigure, tableOf } from "./figure.ts";

/** A forecast's page as `forecast.html`, its chart as `forecast.svg`, and the `explorer.html` that its link needs. */
export async function forecastPage(forecast: ForecastResult): Promise<Record<string, string>> {
  const { answer, outlook, ratePath, fit, backtest } = summariseForecast(forecast);
  const { name, from, deflation, notes, scenario, scores } = forecast;
  const stem = `${stemOf(name)}-forecast`;
  const fan = await drawnFigure(stem, {
    id: "fan",
    title: "The real price and its projection",
    spec: fanChart(forecast),
    caption: `Prices are ${deflation}. Each band holds the price of one period, and not a whole path.`,
  });
  const effect =
    forecast.ratePath &&
    (await drawnFigure(stem, {
      id: "effect",
      title: "The path's effect on the price",
      spec: effectChart(forecast.periods, forecast.ratePath),
      caption: "The path and the baseline share their harvests and the steps of their level.",
    }));

  const opening = html`<div class="card"><p class="overall">${answer[0]}</p>${prose(answer.slice(1))}
<p class="prose">Before you quote this, read <a href="#caveats">what the bands leave out</a>.</p></div>
${fan.shown}
${exhibit("periods", "Period by period", tableOf("The outlook", outlook), false, download(stem, "csv", toCsv(forecastTable(forecast))))}`;
  const sections = [
    { id: "answer", title: "Projection", body: opening },
    ratePath && {
      id: "rates",
      title: "The rate path",
      body: [
        prose([ratePath.path]),
        effect?.shown,
        tableOf("The rate path beside the baseline", ratePath.table),
      ],
    },
    {
      id: "caveats",
      title: "Caveats",
      body: [prose(notes), cautionList(forecast)],
    },
    backtest && {
      id: "backtest",
      title: "Backtest",
      body: html`${prose([backtest.method])}
${backtest.horizons.map(({ title, table, verdict }) => html`<h3>${title}</h3>${prose([verdict])}${tableOf(title, table)}`)}
<p class="downloads">${download(`${stem}-backtest`, "csv", toCsv(scoreTable.fromRows(scores)), "Every forecast (CSV)")}</p>`,
    },
    {
      id: "fit",
      title: "The fit",
      body: html`${prose(fit)}<p class="downloads">${download(stemOf(name), "toml", formatScenario(scenario))}</p>`,
    },
  ];
  const page = article({
    kind: "A forecast by Carryover",
    heading: name,
    lead: `What the storage model expects of the real price after ${from}.`,
    sections: sections.filter((section) => section !== undefined),
    explorer: explorerLink(scenario),
    styles: listStyles,
  });
  return { "forecast.html": page, "forecast.svg": fan.svg, "explorer.html": explorerPage() };
}
