import { type Diagnosis, type HistoryRow, residualsName, unitOf } from "@carryover/fitting";
import { bandChart, barChart, histogram, lineChart, renderSvg, type Spec } from "@carryover/reporting";
import type { Cell, Table } from "@carryover/tables";
import { capitalised } from "@carryover/text";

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
function fitCharts({ frequency, trend, rateEffect, response, residuals, history: rows }: Diagnosis) {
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
  /** A hidden series in its band, after any other lines. */
  function inBand(axisTitle: string, height: number, lines: Lines, hidden: "level" | "inventory"): Spec {
    const along = (column: Lines[string]): (number | null)[] => rows.map((row) => row[column]);
    return bandChart({
      periods: rows,
      axisTitle,
      zero: true,
      lines: Object.entries(lines).map(([label, column]) => ({ label, values: along(column) })),
      bands: [{ label: "90% band", lower: along(`${hidden}_lower`), upper: along(`${hidden}_upper`) }],
      height,
    });
  }
  const isHidden = trend === "stochastic";
  const residual = isHidden ? "surprise" : "harvest_shock";
  const unit = capitalised(unitOf({ frequency }));
  const [after, lag] = [`${unit}s after the shock`, `${unit}s apart`];
  const harvest = `${isHidden ? "Surprise" : "Harvest"} (standard deviations)`;
  const stocks: Lines = { Implied: "inventory", ...replayed("inventory_at_mean_rate") };
  const curves = { "Price (%)": response.price, "Stocks (%)": response.inventory };
  const y = Object.keys(curves).map((column) => ({ column, zero: true }));
  const { autocorrelations } = residuals;
  const lags = tableOf({ [lag]: autocorrelations.map((_, at) => at + 1), Autocorrelation: autocorrelations });
  const shocks = tableOf({ [harvest]: rows.map((row) => row[residual]) });
  return {
    response: lineChart(tableOf({ [after]: [...response.price.keys()], ...curves }), { x: after, y }),
    price: overTime("Real price", 220, {
      Observed: "price",
      ...replayed("price_at_mean_rate"),
      ...(!isHidden && { "Price level": "level" }),
    }),
    ...(isHidden && {
      level: inBand("Real price", 220, { Observed: "price", "Smoothed level": "level" }, "level"),
    }),
    effect: overTime("Percent", 180, {
      "Effect on the price": "rate_effect",
      "Real rate, a year": "real_rate",
    }),
    stocks: isHidden
      ? inBand("Mean harvests", 180, stocks, "inventory")
      : overTime("Mean harvests", 180, stocks),
    harvests: overTime("Standard deviations", 160, { "": residual }),
    distribution: histogram(shocks, { x: harvest, bins: 20, half: true }),
    autocorrelations: barChart(lags, { x: lag, y: "Autocorrelation", half: true }),
  };
}

/** Each chart's title, its Vega-Lite specification as JSON, and its drawing. */
export type FitFigures = {
  [Id in keyof ReturnType<typeof fitCharts>]: { title: string; spec: string; svg: string };
};

export async function drawFit(fit: Diagnosis): Promise<FitFigures> {
  const residuals = residualsName(fit.trend);
  const titles: Record<string, string> = {
    response: "The response to 100 bp",
    price: fit.rateEffect ? "The price, and its replay at the mean rate" : "The price",
    level: "The price and its level",
    effect: "The real rate and its effect on the price",
    stocks: "Implied stocks",
    harvests: `The ${residuals}`,
    distribution: `Distribution of the ${residuals}`,
    autocorrelations: `Autocorrelations of the ${residuals}`,
  } satisfies Record<keyof FitFigures, string>;
  const figures = [];
  for (const [id, chart] of Object.entries(fitCharts(fit))) {
    const spec = { ...chart, description: titles[id] };
    figures.push([id, { title: titles[id], spec: JSON.stringify(spec), svg: await renderSvg(spec) }]);
  }
  return Object.fromEntries(figures);
}
