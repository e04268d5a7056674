import { type ForecastResult, forecastTable, scoreTable, summariseForecast } from "@carryover/forecasting";
import { renderSvg, type Spec } from "@carryover/reporting";
import { formatScenario } from "@carryover/scenario";
import { type DisplayTable, toCsv } from "@carryover/tables";
import { capitalised } from "@carryover/text";
import { explorerPage } from "../explorer/page.ts";
import { cautionList, explorerLink, listStyles, prose, stemOf } from "../fit/parts.ts";
import { article, chart, download, exhibit } from "../kit/article.ts";
import { type Html, html } from "../kit/html.ts";
import { grid } from "../kit/table.ts";
import { effectChart, fanChart } from "./charts.ts";

const tableOf = (label: string, { header, rows }: DisplayTable): Html =>
  grid({ label, header: header.map(capitalised), rows });

/** A forecast's page as `forecast.html`, its chart as `forecast.svg`, and the `explorer.html` that its link needs. */
export async function forecastPage(forecast: ForecastResult): Promise<Record<string, string>> {
  const { answer, outlook, ratePath, fit, backtest } = summariseForecast(forecast);
  const { name, from, deflation, notes, scenario, scores } = forecast;
  const stem = `${stemOf(name)}-forecast`;
  async function figure(
    id: string,
    title: string,
    drawing: Spec,
    caption: string,
  ): Promise<{ svg: string; shown: Html }> {
    const spec = { ...drawing, description: title };
    const svg = await renderSvg(spec);
    return {
      svg,
      shown: exhibit(
        id,
        title,
        chart(svg, JSON.stringify(spec)),
        caption,
        download(`${stem}-${id}`, "svg", svg),
      ),
    };
  }
  const fan = await figure(
    "fan",
    "The real price and its outlook",
    fanChart(forecast),
    `Prices are ${deflation}. Each band holds the price of one period, and not a whole path.`,
  );
  const effect =
    forecast.ratePath &&
    (await figure(
      "effect",
      "The path's effect on the price",
      effectChart(forecast.periods, forecast.ratePath),
      "The path and the baseline share their harvests and the steps of their level.",
    ));

  const opening = html`<div class="card"><p class="overall">${answer[0]}</p>${prose([...answer.slice(1), ...(ratePath?.sentences.slice(0, 1) ?? [])])}
<p class="prose">Before you quote this, read <a href="#caveats">what the bands leave out</a>.</p></div>
${fan.shown}
${exhibit("periods", "Period by period", tableOf("The outlook", outlook), false, download(stem, "csv", toCsv(forecastTable(forecast))))}`;
  const sections = [
    { id: "answer", title: "Projection", body: opening },
    ratePath && {
      id: "rates",
      title: "The rate path",
      body: [
        prose(ratePath.sentences.slice(1)),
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
