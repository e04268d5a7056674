import { type OutlookResult, outlookTable, recordTable, summariseOutlook } from "@carryover/forecasting";
import { toCsv } from "@carryover/tables";
import { cautionList, prose, stemOf } from "../fit/parts.ts";
import { fanChart } from "../forecast/charts.ts";
import { type Figure, tableOf } from "../forecast/figure.ts";
import { download, exhibit } from "../kit/article.ts";
import { type Content, type Html, html } from "../kit/html.ts";
import { recordChart } from "./record-chart.ts";

/** The parts of one commodity's outlook, for a page of its own or a place among others. */
export interface CommodityParts {
  outlook: Content;
  rate: Content;
  record: Content;
}

/** `prefix` starts each id. `show` turns a figure into its markup. */
export async function commodityParts(
  result: OutlookResult,
  prefix: string,
  show: (figure: Figure) => Html | Promise<Html>,
): Promise<CommodityParts> {
  const { answer, basis, months, rateEffect, record, dataWarnings } = summariseOutlook(result);
  const stem = `${stemOf(result.name)}-outlook`;
  const fan = await show({
    id: `${prefix}fan`,
    title: "The real price and its outlook",
    spec: fanChart(result),
    caption: `Prices are ${result.deflation}. Each band holds the price of one month, and not a whole path.`,
  });
  // A year ahead, unless that has too few outcomes to draw.
  const plotted = result.record.findLast(({ months: ahead, count }) => ahead <= 12 && count > 1)?.months;
  const pastBands =
    plotted !== undefined &&
    (await show({
      id: `${prefix}past-bands`,
      title: `Past bands, ${plotted} months ahead, and what happened`,
      spec: recordChart(result, plotted),
      caption: `Each band was given ${plotted} months before its date. One outcome in ten should fall outside the 90% band.`,
    }));
  return {
    outlook: html`<div class="card"><p class="overall">${answer[0]}</p>${prose(answer.slice(1))}
<p class="prose">Before you quote this, read <a href="#${prefix}record">its track record</a> and <a href="#caveats">the caveats</a>.</p></div>
${cautionList({ warnings: dataWarnings, flags: [] })}${fan}
${exhibit(`${prefix}months`, "Month by month", tableOf("The outlook", months), basis, download(stem, "csv", toCsv(outlookTable([result]))))}`,
    rate: prose([rateEffect]),
    record: [
      prose(record.verdicts),
      result.record.length > 0 &&
        html`${tableOf("The track record", record.table)}${pastBands}
<p class="downloads">${download(`${stem}-record`, "csv", toCsv(recordTable(result)), "Every past forecast (CSV)")}</p>`,
    ],
  };
}
