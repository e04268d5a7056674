import type { DisplayTable } from "@carryover/tables";
import { type RowOf, results } from "@carryover/tables";
import { counted, fixed, general } from "../number-text.ts";
import { latexText } from "../presentation/latex-text.ts";
import type { Label } from "../presentation/model.ts";
import { groupBy, requireRows } from "../result-rows.ts";
import { roundTable } from "../rounding.ts";
import { resultTable } from "./result-table.ts";

type Errors = RowOf<typeof results.eulerErrors>;
type Parameter = "grid_points" | "states" | "elasticity" | "depreciation";

const symbols = { grid_points: "K", states: "N", elasticity: "λ", depreciation: "δ" };

const setting = (row: Errors, key: Parameter): string =>
  `${symbols[key]} = ${Number.isInteger(row[key]) && row[key] > 0 ? counted(row[key]) : general(row[key])}`;

/** Nine headings fit the width of a page only without the spaces about their equals signs. */
const tight = (text: string): Label => ({ text, latex: latexText(text.replaceAll(" ", "")) });

function panel(title: string, rows: Errors[], outer: Parameter, inner: Parameter): DisplayTable<Label> {
  const bySize = (a: Errors, b: Errors, key: Parameter): number => Math.abs(a[key]) - Math.abs(b[key]);
  const cells = rows.toSorted((a, b) => bySize(a, b, outer) || bySize(a, b, inner));
  const groups = groupBy(cells, (row) => setting(row, outer)).map(([label, { length }]) => ({
    label,
    span: length,
  }));
  return {
    title,
    groups: [{ label: "", span: 1 }, ...groups],
    header: ["Precision", ...cells.map((row) => tight(setting(row, inner)))],
    rows: [
      ["max", ...cells.map((row) => fixed(row.max, 2))],
      ["95%", ...cells.map((row) => fixed(row.p95, 2))],
    ],
  };
}

export const eulerErrorTable = resultTable(
  "table-e1",
  "Precision under different grid sizes and parameters",
  [results.eulerErrors],
  (tables) => {
    const [a, b] = ["A", "B"].map((name) => requireRows(results.eulerErrors, tables, { panel: name }));
    return {
      panels: [
        panel("A. Different grid sizes", a, "grid_points", "states"),
        panel("B. Different parameters", b, "elasticity", "depreciation"),
      ],
      notes: [
        "The maximum and 95th percentile of log₁₀ |Euler error| along a simulated path, under the solver's own quadrature.",
        "K is the number of storage grid points, N the number of rate states, λ the demand elasticity and δ depreciation.",
        `Panel A holds ${setting(a[0], "elasticity")} and ${setting(a[0], "depreciation")};`,
        `panel B holds ${setting(b[0], "grid_points")} and ${setting(b[0], "states")}.`,
      ],
      data: roundTable(results.eulerErrors.fromRows([...a, ...b]), 4),
    };
  },
);

export const independentErrorTable = resultTable(
  "table-precision",
  "Precision under an independent integration rule",
  [results.independentErrors],
  (tables) => {
    const rows = requireRows(results.independentErrors, tables);
    return {
      panels: [
        {
          groups: [
            { label: "", span: 2 },
            { label: "log₁₀ |Euler error|", span: 2 },
            { label: "", span: 1 },
          ],
          header: ["Preset", "Grid points K", "max", "95%", "Threshold price p̄"],
          rows: rows.map((row) => [
            row.preset,
            counted(row.grid_points),
            fixed(row.max, 2),
            fixed(row.p95, 2),
            fixed(row.threshold_price, 5),
          ]),
        },
      ],
      notes: [
        "The central case, with the harvest integrated by a rule that neither preset uses.",
        "Stocks are held below the threshold price, given here for the middle rate state.",
      ],
      data: roundTable(results.independentErrors.fromRows(rows)),
    };
  },
);
