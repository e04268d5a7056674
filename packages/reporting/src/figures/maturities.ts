import { results, type Table } from "@carryover/tables";
import { lineRow } from "../charts/line-row.ts";
import { figureOf } from "../charts/spec.ts";
import { requireRows } from "../result-rows.ts";
import { roundTable } from "../rounding.ts";
import type { Figure } from "./figure.ts";

const data = (tables: readonly Table[]): Table =>
  roundTable(results.maturityResponses.fromRows(requireRows(results.maturityResponses, tables)));

export const maturitiesFigure: Figure = {
  id: "figure-maturities",
  title: "Today's price response to 100 bp in one later quarter",
  reads: [results.maturityResponses],
  data,
  build(tables) {
    const rows = results.maturityResponses.rows([data(tables)]);
    const row = lineRow({
      vertices: rows.map(({ start, maturity, price }) => ({ series: start, x: maturity, price })),
      series: [...new Set(rows.map(({ start }) => start))].map((label) => ({ label })),
      legendTitle: "Percentile of availability",
      x: { title: "Quarters until the rise" },
      panels: [{ field: "price", axisTitle: "Percent", zero: true }],
      height: 200,
      points: true,
    });
    return figureOf(maturitiesFigure.title, [row]);
  },
};
