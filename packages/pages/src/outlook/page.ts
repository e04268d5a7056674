import {
  type OutlookDocument,
  type OutlookResult,
  reasonFor,
  summariseOutlooks,
} from "@carryover/forecasting";
import { capitalised } from "@carryover/text";
import { listStyles, prose, stemOf } from "../fit/parts.ts";
import { drawnFigure, liveFigure } from "../forecast/figure.ts";
import { type Article, article, exhibit } from "../kit/article.ts";
import { type Content, type Html, html } from "../kit/html.ts";
import { grid, sortedBy } from "../kit/table.ts";
import { commodityParts } from "./commodity.ts";
import { smallFan, smallFanStyles } from "./small-fan.ts";

const titles = { rate: "What 100 bp would do", record: "Track record" };

const overviewStyles = `${smallFanStyles}
#overview tbody :is(th, td) { padding-block: 2px; vertical-align: middle; }
#overview tbody tr + tr { border-top: 1px solid var(--grid); }
#overview :is(td, .group) { white-space: nowrap; }
#overview table { font-size: 12.5px; }
#overview :is(th, td):not(:first-child) { padding-left: 8px; }
details.commodity { border-top: 1px solid var(--grid); }
details.commodity > div { scroll-margin-top: 56px; }
details.commodity[open] > summary { font-size: 23px; }
@media screen and (min-width: 1120px) { body { max-width: 1260px; } }`;

const prefixOf = (place: number): string => `commodity-${place + 1}-`;

/** The sortable table, in which each name leads to its detail. */
function overviewOf(document: OutlookDocument, results: OutlookResult[]): Html {
  const { answer, caption, groups, header, rows, textColumns } = summariseOutlooks(document);
  const table = grid({
    label: "Every commodity",
    isSortable: true,
    groups: [{ label: "", span: 1 }, ...groups],
    header: header.map(capitalised).toSpliced(1, 0, "Outlook"),
    textColumns: textColumns + 1,
    rows: rows.map(([name, ...cells], place): Content[] => {
      const { quantiles, periods } = results[place];
      const end = periods.length - 1;
      return [
        html`<a href="#${prefixOf(place)}outlook">${name.text}</a>`,
        sortedBy(quantiles[95][end] / quantiles[5][end], smallFan(results[place])),
        ...cells.map(({ text, value }) => (value === undefined ? text : sortedBy(value, text))),
      ];
    }),
  });
  const fans =
    "Each fan shows two years of real prices, and then the 50% and 90% bands, all on one logarithmic scale.";
  return html`<div class="card"><p class="overall">${answer[0]}</p>${prose([...answer.slice(1), "Choose a heading to sort the table, or a name for its detail."])}</div>
${exhibit("overview", "Every commodity", table, `${fans} ${caption}`, false)}`;
}

async function detailOf(result: OutlookResult, place: number): Promise<Html> {
  const prefix = prefixOf(place);
  const { outlook, rate, record } = await commodityParts(result, prefix, liveFigure);
  return html`<details class="commodity"><summary>${result.name}</summary><div id="${prefix}outlook">${outlook}</div>
<h3>${titles.rate}</h3>${rate}<h3 id="${prefix}record">${titles.record}</h3>${record}
<p class="prose"><a href="#overview">Back to the table</a></p></details>\n`;
}

/** The page of a run as `outlook.html`. One commodity alone also has its fan chart, as `outlook.svg`. */
export async function outlookPage(
  document: OutlookDocument,
  results: OutlookResult[],
): Promise<Record<string, string>> {
  const { name, source, setAside, notes } = document;
  const pageOf = (sections: Article["sections"], styles = ""): string =>
    article({
      kind: "An outlook by Carryover",
      heading: name,
      lead: `Where prices may go, from those in ${source}.`,
      sections: [...sections, { id: "caveats", title: "Caveats", body: prose(notes) }],
      styles: listStyles + styles,
    });
  if (results.length + setAside.length === 1) {
    const drawings: Record<string, string> = {};
    const { outlook, rate, record } = await commodityParts(results[0], "", async (figure) => {
      const { svg, shown } = await drawnFigure(`${stemOf(name)}-outlook`, figure);
      drawings[figure.id] = svg;
      return shown;
    });
    const page = pageOf([
      { id: "answer", title: "Outlook", body: outlook },
      { id: "rate", title: titles.rate, body: rate },
      { id: "record", title: titles.record, body: record },
    ]);
    return { "outlook.html": page, "outlook.svg": drawings.fan };
  }
  const reasons = html`<ul class="prose">${setAside.map((one) => html`<li>${reasonFor(one)}</li>`)}</ul>`;
  const sections = [
    { id: "answer", title: "Overview", body: overviewOf(document, results) },
    ...(setAside.length > 0 ? [{ id: "set-aside", title: "Set aside", body: reasons }] : []),
    { id: "details", title: "Each commodity", body: await Promise.all(results.map(detailOf)) },
  ];
  return { "outlook.html": pageOf(sections, overviewStyles) };
}
