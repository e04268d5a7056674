import { type FitDocument, type HistoryRow, historyTable } from "@carryover/fitting";
import { barChart, histogram, lineChart, type Spec } from "@carryover/reporting";
import { defineTable } from "@carryover/tables";

const history = defineTable("history", "Lines over the sample.", {
  year: ["float", "A decimal year"],
  period: ["text", "A quarter or a year"],
  series: ["text", "The line that holds the point"],
  value: ["float?", "Its height"],
});

const responses = defineTable("responses", "The response to 100 bp.", {
  period: ["int", "After the shock"],
  price: ["float", "Percent"],
  stocks: ["float", "Percent"],
});

const lags = defineTable("lags", "Autocorrelations.", {
  lag: ["int", "Periods"],
  value: ["float", "At the lag"],
});

type Lines = Record<string, Exclude<keyof HistoryRow, "period">>;

/** The charts of a fit. No text in them is the user's. */
export function fitCharts({ frequency, rateEffect, response, residuals }: FitDocument, rows: HistoryRow[]) {
  const unit = frequency === "annual" ? "Years" : "Quarters";
  function overTime(title: string, height: number, lines: Lines): Spec {
    const points = Object.entries(lines).flatMap(([series, column]) =>
      rows.map((row) => ({ ...row, series, value: row[column] })),
    );
    return lineChart(history.fromRows(points), {
      x: { column: "year", title: "Year" },
      y: [{ column: "value", title, zero: true }],
      series: { column: "series", title: "" },
      period: "period",
      height,
    });
  }
  const replayed = (column: Lines[string]): Lines => (rateEffect ? { "Rate held at its mean": column } : {});
  const curves = response.price.map((price, period) => ({
    period,
    price,
    stocks: response.inventory[period],
  }));
  const correlations = residuals.autocorrelations.map((value, at) => ({ lag: at + 1, value }));
  return {
    response: lineChart(responses.fromRows(curves), {
      x: { column: "period", title: `${unit} after the shock` },
      y: [
        { column: "price", title: "Price (%)", zero: true },
        { column: "stocks", title: "Stocks (%)", zero: true },
      ],
      height: 170,
    }),
    price: overTime("Real price", 220, {
      Observed: "price",
      ...replayed("price_at_mean_rate"),
      "Price level": "level",
    }),
    effect: overTime("Percent", 180, { "Effect on the price": "rate_effect", "Real rate": "real_rate" }),
    stocks: overTime("Mean harvests", 180, { Implied: "inventory", ...replayed("inventory_at_mean_rate") }),
    harvests: overTime("Standard deviations", 150, { "": "harvest_shock" }),
    distribution: histogram(historyTable.fromRows(rows), {
      x: { column: "harvest_shock", title: "Harvest (standard deviations)" },
      bins: 20,
      half: true,
    }),
    autocorrelations: barChart(lags.fromRows(correlations), {
      x: { column: "lag", title: `Lag (${unit.toLowerCase()})` },
      y: { column: "value", title: "Autocorrelation" },
      half: true,
    }),
  };
}
