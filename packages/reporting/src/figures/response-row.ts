import { defineTable, type Table } from "@carryover/tables";
import { type LineRow, lineRow } from "../charts/line-row.ts";
import type { Series } from "../charts/series-style.ts";
import type { View } from "../charts/spec.ts";
import { extent, roundTable, roundTo } from "../rounding.ts";

export const responseVariables = ["price", "inventory", "volatility"] as const;
export type ResponseVariable = (typeof responseVariables)[number];
export type Response = { quarter: number } & Record<ResponseVariable, number>;

export interface Curve extends Series {
  rows: readonly Response[];
}

const headings = { price: "Price", inventory: "Inventory", volatility: "Price volatility" };

/** A response is in percent: five decimals are far below its accuracy. */
export const roundResponse = (value: number): number => roundTo(value, 5);

/** Ticks at whole years, or a multiple of them. */
function quarterTicks(last: number): number[] {
  const step = last <= 6 ? 1 : 4 * Math.ceil(last / 20);
  return Array.from({ length: Math.floor(last / step) + 1 }, (_, index) => index * step);
}

/** The layout of three panels for the responses of price, inventory and volatility. */
export function responseLayout(curves: readonly Curve[], legendTitle?: string): LineRow {
  const vertices = curves.flatMap(({ label, rows }) =>
    rows.map((row) => ({
      series: label,
      x: row.quarter,
      ...Object.fromEntries(responseVariables.map((name) => [name, roundResponse(row[name])])),
    })),
  );
  return {
    vertices,
    series: curves.map(({ label, central }) => ({ label, central })),
    legendTitle,
    x: { title: "Quarters after the shock", ticks: quarterTicks(extent(vertices.map(({ x }) => x))[1]) },
    panels: responseVariables.map((field) => ({
      field,
      title: headings[field],
      axisTitle: "Deviation (%)",
      zero: true,
      tips: [[field, `${headings[field]} (%)`]],
    })),
  };
}

export const responseRow = (curves: readonly Curve[], legendTitle?: string): View =>
  lineRow(responseLayout(curves, legendTitle));

const comparison = defineTable("compared_responses", "Responses to a rate shock, side by side.", {
  model: ["text", "The economy and its shock"],
  preset: ["text", "paper or precise"],
  quarter: ["int", "Quarters since the shock"],
  price: ["float", "Percent deviation of the mean price"],
  inventory: ["float", "Percent deviation of mean stocks"],
  volatility: ["float", "Percent deviation of the conditional standard deviation of the next price"],
});

/** Curves from different results as one tidy table. */
export const comparisonTable = (
  curves: readonly { model: string; preset: string; rows: readonly Response[] }[],
): Table =>
  roundTable(
    comparison.fromRows(
      curves.flatMap(({ model, preset, rows }) => rows.map((row) => ({ ...row, model, preset }))),
    ),
  );
