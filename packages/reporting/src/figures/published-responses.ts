import { results, type Table } from "@carryover/tables";
import { figureOf } from "../charts/spec.ts";
import { withMinus } from "../number-text.ts";
import { groupBy, requireRows } from "../result-rows.ts";
import { roundTable } from "../rounding.ts";
import type { Figure } from "./figure.ts";
import { responseRow } from "./response-row.ts";

const legendTitles = new Map([
  ["depreciation", "Depreciation δ"],
  ["elasticity", "Demand elasticity λ"],
  ["exposure", "Demand exposure α"],
  ["availability", "Starting availability (percentile or mean)"],
  ["rate", "Starting rate (percentile or mean)"],
]);

function responsesFigure(figure: number, title: string): Figure {
  const rowsOf = (tables: readonly Table[]) => requireRows(results.responses, tables, { figure });
  return {
    id: `figure-${figure}`,
    title,
    reads: [results.responses.where({ figure: [figure] })],
    data: (tables) => roundTable(results.responses.fromRows(rowsOf(tables))),
    build(tables) {
      const views = groupBy(rowsOf(tables), (row) => row.varied).map(([varied, group]) => {
        const curves = groupBy(group, (row) => row.value).map(([value, rows]) => ({
          label: withMinus(value),
          central: rows.some((row) => row.central),
          rows,
        }));
        return responseRow(curves, legendTitles.get(varied) ?? varied);
      });
      return figureOf(title, views);
    },
  };
}

export const publishedResponseFigures = [
  responsesFigure(4, "Responses to a rate shock, by parameter"),
  responsesFigure(5, "Responses to a rate shock, by starting state"),
  responsesFigure(6, "Responses to a rate shock with the demand channel"),
];
