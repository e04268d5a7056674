import { type Calibration, scenarioText, summariseCalibration } from "@carryover/calibration";
import { renderSvg, type Spec } from "@carryover/reporting";
import { explorerPage } from "../explorer/page.ts";
import { cautionList, explorerLink, listStyles, prose, stemOf } from "../fit/parts.ts";
import { estimateTable, missedStyles } from "../fit/tables.ts";
import { article, chart, download, exhibit } from "../kit/article.ts";
import { type Html, html } from "../kit/html.ts";
import { regressionChart, stocksToUseChart } from "./charts.ts";
import { checkTable, sensitivityTables } from "./tables.ts";

const limits = [
  "The effect of rates is not measured. It follows from arbitrage: whoever holds stocks must earn the interest on them. The data say how much of a harvest those holders carry into the next year.",
  "Stocks include state reserves, whose keepers may ignore interest rates. The effect is then smaller than this.",
  "The intervals assume that yields are independent from year to year, and that production is well measured. Errors in production make the effect look smaller, and nothing here detects them.",
  "A single country's demand includes its exports, so it is more elastic than the world's.",
  "The scenario's storage cost is no warehouse fee. With the convenience yield, it sets how steeply the price of holding stocks rises.",
];

/** A calibration's page as `calibrate.html`, and the `explorer.html` that its link needs if it has a scenario. */
export async function calibrationPage(calibration: Calibration): Promise<Record<string, string>> {
  const { name, from, to, scenario, refined, flags } = calibration;
  const summary = summariseCalibration(calibration);
  const stem = stemOf(name);
  async function figure(
    id: string,
    title: string,
    draw: (title: string, of: Calibration) => Spec,
    caption: string,
  ): Promise<Html> {
    const spec = draw(title, calibration);
    const svg = await renderSvg(spec);
    return exhibit(
      id,
      title,
      chart(svg, JSON.stringify(spec)),
      caption,
      download(`${stem}-${id}`, "svg", svg),
    );
  }
  // These decide whether the answer may be quoted at all, so they stand beside it.
  const grave = flags.filter(({ kind }) =>
    ["not-identified", "autocorrelated-harvests", "nonlinear"].includes(kind),
  );

  const answer = html`<div class="card"><p class="overall">${summary.answer[0]}</p>${prose(summary.answer.slice(1))}
${grave.map(({ message }) => html`<p class="prose missed">${message}</p>`)}
<p class="prose">Before you quote this, read <a href="#caveats">the caveats</a>.</p></div>
${await figure(
  "stocks-to-use",
  "The price against stocks-to-use",
  stocksToUseChart,
  `Each point is a marketing year, labelled by the year in which it starts. Use is production less the rise in stocks.${refined ? " The line is the model's median price at those stocks, and the band holds 90% of its years." : ""}`,
)}`;
  const estimates = html`${prose([summary.sample])}${estimateTable(summary.estimates)}
${await figure(
  "regressions",
  "What a harvest surprise does",
  regressionChart,
  "Each point is a year. Both axes leave out what the trend, the stocks carried in and the price of the year before would have predicted.",
)}`;
  const model = [
    html`${prose([
      ...summary.verdict,
      "The model is refined until its own balance sheets give the data's regressions. These statistics, all detrended, were not targets, except the first. The model's figures are the median and the range of simulated samples as long as the data. Stocks and use are shares of the trend harvest.",
    ])}${checkTable(calibration)}<h3>The scenario</h3>${prose(summary.scenario)}`,
    refined !== null &&
      html`<p class="prose">To start from those stocks, give <code>irf</code> or <code>forward</code> the scenario and <code>--availability ${refined.availability}</code>.</p>`,
    html`<p class="downloads">${download(stem, "toml", scenarioText(calibration) ?? "")}</p>`,
  ];
  const choices = html`${prose([
    "The trend and the months of the price are choices, which were made with the main crops' data in view. Here is the answer under others, with 95% intervals. The effect depends on the price only as a control, so the months matter mostly to the elasticity.",
  ])}${sensitivityTables(calibration)}`;

  const page = article({
    kind: "A market calibrated by Carryover",
    heading: name,
    lead: `What interest rates do to the price, from the production and stocks of ${from} to ${to}.`,
    sections: [
      { id: "answer", title: "What rates do", body: answer },
      { id: "estimates", title: "Estimates", body: estimates },
      ...(scenario ? [{ id: "checks", title: "Model and data", body: model }] : []),
      { id: "choices", title: "Other choices", body: choices },
      {
        id: "caveats",
        title: "Caveats",
        body: [cautionList(calibration), html`<h3>Reading the estimates</h3>${prose(limits)}`],
      },
    ],
    explorer: scenario ? explorerLink(scenario) : undefined,
    styles: `${missedStyles}\n${listStyles}`,
  });
  return { "calibrate.html": page, ...(scenario && { "explorer.html": explorerPage() }) };
}
