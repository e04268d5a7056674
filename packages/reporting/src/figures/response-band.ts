import { results } from "@carryover/tables";
import { lineRow, type Panel } from "../charts/line-row.ts";
import { figureOf, type Layer } from "../charts/spec.ts";
import { colors } from "../charts/theme.ts";
import { fixed } from "../number-text.ts";
import { groupBy, requireRows } from "../result-rows.ts";
import { roundTable } from "../rounding.ts";
import type { Figure } from "./figure.ts";
import { responseLayout, roundResponse } from "./response-row.ts";

const title = "The central responses with their sampling uncertainty";
const band = "95% band from the estimate of (μ, ρ, σ)";

export const responseBandFigure: Figure = {
  id: "figure-band",
  title,
  reads: [results.responseBand],
  data: (tables) => roundTable(results.responseBand.fromRows(requireRows(results.responseBand, tables))),
  build(tables) {
    const rows = groupBy(requireRows(results.responseBand, tables), (row) => row.quarter).map(
      ([quarter, group]) => {
        const of = (name: string): number =>
          group.find((row) => row.variable === name)?.response ?? Number.NaN;
        return { quarter, price: of("price"), inventory: of("inventory"), volatility: of("volatility") };
      },
    );
    const area = (variable: string): Layer => ({
      data: {
        values: requireRows(results.responseBand, tables, { variable }).map(({ quarter, lower, upper }) => ({
          band,
          x: quarter,
          lower: roundResponse(lower),
          upper: roundResponse(upper),
        })),
      },
      mark: { type: "area", fillOpacity: 0.35 },
      encoding: {
        x: { field: "x", type: "quantitative" },
        y: { field: "lower", type: "quantitative" },
        y2: { field: "upper" },
        fill: {
          field: "band",
          scale: { range: [colors.sky] },
          legend: {
            title: null,
            symbolType: "square",
            symbolSize: 144,
            symbolOpacity: 0.35,
            symbolStrokeWidth: 0,
          },
        },
      },
    });
    const layout = responseLayout([{ label: "Response to 100 bp", central: true, rows }]);
    const vertices = layout.vertices.map((vertex) => {
      const ends = requireRows(results.responseBand, tables, { quarter: Number(vertex.x) }).map(
        ({ variable, lower, upper }) => [`${variable}_band`, `${fixed(lower, 2)} to ${fixed(upper, 2)}`],
      );
      return { ...vertex, ...Object.fromEntries(ends) };
    });
    const panels = layout.panels.map(
      (panel): Panel => ({
        ...panel,
        beneath: [area(panel.field)],
        tips: [...(panel.tips ?? []), [`${panel.field}_band`, "95% band"]],
      }),
    );
    return figureOf(title, [lineRow({ ...layout, vertices, panels })]);
  },
};
