import type { HistoryRow } from "@carryover/fitting";
import {
  type FitDocument,
  type Flag,
  isOutside,
  type MomentName,
  momentLabels,
  rejectionLevel,
  rounded,
  summarise,
} from "@carryover/fitting";
import { htmlText } from "../kit/html-text.ts";
import { fitCharts } from "./charts.ts";
import { pageStyle } from "./page-style.ts";

const paragraphs = (sentences: string[], kind = ""): string =>
  sentences.map((sentence) => `<p${kind && ` class="${kind}"`}>${htmlText(sentence)}</p>`).join("\n");

const list = (flags: Flag[]): string =>
  `<ul>${flags.map(({ message }) => `<li>${htmlText(message)}</li>`).join("\n")}</ul>`;

interface Row {
  heading: string;
  note?: string;
  cells: string[];
  /** Whether the row counts against the model. */
  missed?: boolean;
}

function table(columns: string[], rows: Row[]): string {
  const body = rows.map(({ heading, note, cells, missed }) => {
    const remark = missed ? "the model misses this" : note;
    const name = `<th scope="row">${htmlText(heading)}${remark ? `<small>${htmlText(remark)}</small>` : ""}</th>`;
    return `<tr${missed ? ' class="missed"' : ""}>${name}${cells.map((cell) => `<td>${htmlText(cell)}</td>`).join("")}</tr>`;
  });
  const head = columns.map((column) => `<th scope="col">${htmlText(column)}</th>`).join("");
  return `<table><thead><tr>${head}</tr></thead><tbody>\n${body.join("\n")}\n</tbody></table>`;
}

function momentTable({ moments }: FitDocument): string {
  const rows = (Object.keys(moments) as MomentName[]).map((name) => {
    const { data, model, lower, upper } = moments[name];
    const cells = [rounded(data), rounded(model), `${rounded(lower)} to ${rounded(upper)}`];
    return { heading: momentLabels[name], cells, missed: isOutside(moments[name]) };
  });
  return table(["Moment", "Data", "Model", "95% of samples"], rows);
}

function residualTable({ residuals }: FitDocument): string {
  const { mean, sd, skewness, excessKurtosis, autocorrelations, pValues } = residuals;
  const row = (heading: string, found: string, pValue: number): Row => ({
    heading,
    cells: [found, pValue < 0.001 ? "<0.001" : rounded(pValue, 2)],
    missed: pValue < rejectionLevel,
  });
  return table(
    ["Assumption", "Found", "p"],
    [
      row("zero mean (t-test)", `mean ${rounded(mean, 2)}, sd ${rounded(sd)}`, pValues.mean),
      row(
        "independence (Ljung–Box)",
        `autocorrelation ${rounded(autocorrelations[0], 2)}`,
        pValues.independence,
      ),
      row("constant variance (Ljung–Box on squares)", "", pValues.constantVariance),
      row(
        "normality (Jarque–Bera)",
        `skewness ${rounded(skewness, 2)}, excess kurtosis ${rounded(excessKurtosis, 2)}`,
        pValues.normality,
      ),
    ],
  );
}

/** The fit as one HTML file that needs no network and runs no script. */
export async function fitPage(fit: FitDocument, rows: HistoryRow[]): Promise<string> {
  const { sample, parameters, likelihood, rates, verdict, persistence } = summarise(fit);
  const charts = await fitCharts(fit, rows);
  const estimates = parameters.map(({ parameter, estimate, interval, unit }) => ({
    heading: parameter,
    note: unit,
    cells: [estimate, interval],
  }));
  const judgement =
    fit.misfit.length > 0
      ? `<section class="misfit"><h2>Where the model fails</h2>${paragraphs([verdict])}${list(fit.misfit)}${paragraphs([persistence])}</section>`
      : `<h2>How well it fits</h2>${paragraphs([verdict, persistence])}`;
  const history = fit.rateEffect
    ? `<h2>What interest rates did</h2>${paragraphs(rates.slice(1))}${charts.price}${charts.effect}
<p class="aside">The replay starts from the same supply and keeps the price rule: storers still expect the rate to move. The effect is the observed price less the replayed one, in percent of the observed.</p>`
    : `<h2>The price</h2>${charts.price}<p class="aside">With a constant rate there is no other history to replay.</p>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${htmlText(fit.name)}: storage model fit</title>
<style>${pageStyle}</style>
</head>
<body>
<main>
<h1>${htmlText(fit.name)}</h1>
${paragraphs([sample], "aside")}
${judgement}
<h2>Estimates</h2>
${table(["Parameter", "Estimate", "95% interval"], estimates)}
${paragraphs(likelihood)}
${fit.flags.length > 0 ? `<h2>Cautions</h2>${list(fit.flags)}` : ""}
${paragraphs(fit.notes, "aside")}
${history}
<h2>The response to 100 bp</h2>
${paragraphs([`${rates[0]} The economy starts from its mean availability and the mean rate.`])}
<div class="pair">${charts.responses}</div>
<h2>Implied stocks</h2>
<p>These are the stocks that would make each price an equilibrium, in multiples of one period's mean harvest. No data on stocks enter the fit.</p>
${charts.stocks}
<h2>Moments of data and model</h2>
<p>The data are real prices without their trend. The model's figures are the median and the range of simulated samples of the same length.</p>
${momentTable(fit)}
<h2>Implied harvests</h2>
<p>If the model is right, these residuals are independent standard normals.</p>
${charts.shocks}
<div class="pair">${charts.shockShape}</div>
${residualTable(fit)}
</main>
</body>
</html>
`;
}
