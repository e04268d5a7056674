import { results } from "@carryover/tables";
import { fixed, result } from "../number-text.ts";
import { groupBy, requireRows } from "../result-rows.ts";
import { roundTable } from "../rounding.ts";
import { resultTable } from "./result-table.ts";

export const correlationTable = resultTable(
  "correlation",
  "Two economies where price and rate move together",
  [results.correlationExamples],
  (tables) => {
    const all = requireRows(results.correlationExamples, tables);
    const panels = groupBy(all, (row) => row.example).map(([example, rows]) => {
      const [withOutput, withPrice] = [rows[0].rate_output_covariance, rows[0].rate_price_covariance];
      return {
        title: `A ${example} covariance with output: Cov(R, Y) = ${result(withOutput, 3)}, Cov(R, P) = ${result(withPrice, 3)}`,
        header: ["State", "Probability", "Gross rate R", "Output Y", "Price P"],
        rows: rows.map((row, index) => [
          String(index + 1),
          ...[row.probability, row.rate, row.output, row.price].map((value) => fixed(value, 3)),
        ]),
      };
    });
    return {
      panels,
      notes: [
        "The examples of appendix C. States are independent over time, and prices are those that follow a stock-out.",
      ],
      data: roundTable(results.correlationExamples.fromRows(all)),
    };
  },
);
