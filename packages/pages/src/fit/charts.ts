import type { HistoryRow, Judgement } from "@carryover/fitting";
import { barChart, histogram, lineChart, renderSvg, type Spec } from "@carryover/reporting";
import type { Cell, Table } from "@carryover/tables";

/** Columns to draw, named as their axes are. */
const tableOf = (columns: Record<string, Cell[]>): Table => ({
  name: "chart",
  description: "",
  columns: Object.entries(columns).map(([name, [first]]) => ({
    name,
    description: name,
    type: typeof first === "string" ? "text" : "float",
  })),
  values: Object.values(columns),
});

type Lines = Record<string, Exclude<keyof HistoryRow, "period">>;

/** The charts of a fit. No text in them is the user's. */
function fitCharts({ frequency, rateEffect, response, residuals, history: rows }: Judgement) {
  function overTime(title: string, height: number, lines: Lines): Spec {
    const each = (cell: (row: HistoryRow, line: string) => Cell): Cell[] =>
      Object.keys(lines).flatMap((line) => rows.map((row) => cell(row, line)));
    const table = tableOf({
      Year: each(({ year }) => year),
      period: each(({ period }) => period),
      line: each((_, line) => line),
      [title]: each((row, line) => row[lines[line]]),
    });
    const series = { column: "line", title: "" };
    return lineChart(table, {
      x: "Year",
      y: [{ column: title, zero: true }],
      series,
      period: "period",
      height,
    });
  }
  const replayed = (column: Lines[string]): Lines => (rateEffect ? { "Rate held at its mean": column } : {});
  const unit = frequency === "annual" ? "Years" : "Quarters";
  const [after, lag, harvest] = [`${unit} after the shock`, `${unit} apart`, "Harvest (standard deviations)"];
  const curves = { "Price (%)": response.price, "Stocks (%)": response.inventory };
  const y = Object.keys(curves).map((column) => ({ column, zero: true }));
  const { autocorrelations } = residuals;
  const lags = tableOf({ [lag]: autocorrelations.map((_, at) => at + 1), Autocorrelation: autocorrelations });
  const shocks = tableOf({ [harvest]: rows.map((row) => row.harvest_shock) });
  return {
    response: lineChart(tableOf({ [after]: [...response.price.keys()], ...curves }), { x: after, y }),
    price: overTime("Real price", 220, {
      Observed: "price",
      ...replayed("price_at_mean_rate"),
      "Price level": "level",
    }),
    effect: overTime("Percent", 180, { "Effect on the price": "rate_effect", "Real rate": "real_rate" }),
    stocks: overTime("Mean harvests", 180, { Implied: "inventory", ...replayed("inventory_at_mean_rate") }),
    harvests: overTime("Standard deviations", 160, { "": "harvest_shock" }),
    distribution: histogram(shocks, { x: harvest, bins: 20, half: true }),
    autocorrelations: barChart(lags, { x: lag, y: "Autocorrelation", half: true }),
  };
}

/** Each chart's title, its Vega-Lite specification as JSON, and its drawing. */
export type FitFigures = Record<
  keyof ReturnType<typeof fitCharts>,
  { title: string; spec: string; svg: string }
>;

export async function drawFit(fit: Judgement): Promise<FitFigures> {
  const titles: Record<string, string> = {
    response: "The response to 100 bp",
    price: fit.rateEffect ? "The price, and its replay at the mean rate" : "The price",
    effect: "The real rate and its effect on the price",
    stocks: "Implied stocks",
    harvests: "Implied harvests",
    distribution: "Distribution of the harvests",
    autocorrelations: "Autocorrelations of the harvests",
  } satisfies Record<keyof FitFigures, string>;
  const figures = [];
  for (const [id, chart] of Object.entries(fitCharts(fit))) {
    const spec = { ...chart, description: titles[id] };
    figures.push([id, { title: titles[id], spec: JSON.stringify(spec), svg: await renderSvg(spec) }]);
  }
  return Object.fromEntries(figures);
}
