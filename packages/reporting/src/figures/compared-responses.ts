import { results, type Table } from "@carryover/tables";
import { figureOf } from "../charts/spec.ts";
import { fixed } from "../number-text.ts";
import { groupBy, requireRows } from "../result-rows.ts";
import { roundTable } from "../rounding.ts";
import { variantName } from "../variants.ts";
import type { Figure } from "./figure.ts";
import { type Curve, comparisonTable, responseRow } from "./response-row.ts";

type Compared = Curve & { model: string; preset: string };
type Comparison = { legendTitle?: string; curves: Compared[] };

function comparisonFigure(
  { id, title, reads }: Pick<Figure, "id" | "title" | "reads">,
  rowsOf: (tables: readonly Table[]) => Comparison[],
): Figure {
  return {
    id,
    title,
    reads,
    data: (tables) => comparisonTable(rowsOf(tables).flatMap(({ curves }) => curves)),
    build: (tables) =>
      figureOf(
        title,
        rowsOf(tables).map(({ curves, legendTitle }) => responseRow(curves, legendTitle)),
      ),
  };
}

function precise(tables: readonly Table[], model: string, label: string, central: boolean): Compared {
  return {
    model,
    preset: "precise",
    label,
    central,
    rows: requireRows(results.preciseResponses, tables, { model }),
  };
}

function presets(tables: readonly Table[], figure: number, model: string): Compared[] {
  // The central case recurs in each row of a figure: one copy is enough.
  const central = requireRows(results.responses, tables, { figure, central: true });
  const [[, rows]] = groupBy(central, (row) => `${row.varied} ${row.value}`);
  const label = `Paper preset, ${fixed(rows[0].shock_bp, 0)} bp`;
  return [{ model, preset: "paper", label, rows }, precise(tables, model, "Precise preset, 100 bp", true)];
}

export const preciseFigure = comparisonFigure(
  {
    id: "figure-precise",
    title: "The central responses under the paper and precise presets",
    reads: [results.responses, results.preciseResponses],
  },
  (tables) => [
    { legendTitle: "Speculative channel (Figures 4 and 5)", curves: presets(tables, 4, "speculative") },
    { legendTitle: "With the demand channel (Figure 6)", curves: presets(tables, 6, "demand") },
  ],
);

export const mitShockFigure = comparisonFigure(
  {
    id: "figure-mit-shock",
    title: "A one-quarter MIT shock beside a persistent rate shock",
    reads: [results.mitShock, results.preciseResponses],
  },
  (tables) => {
    const rows = requireRows(results.mitShock, tables);
    const mit = {
      model: "mit-shock",
      preset: "precise",
      label: "For one quarter, unforeseen (MIT shock)",
      rows,
    };
    return [
      { legendTitle: "A rise of 100 bp", curves: [precise(tables, "speculative", "Persistent", true), mit] },
    ];
  },
);

export const isoelasticFigure = comparisonFigure(
  {
    id: "figure-isoelastic",
    title: "Responses under linear and isoelastic demand",
    reads: [results.preciseResponses],
  },
  (tables) => [
    {
      legendTitle: "Demand",
      curves: [
        precise(tables, "speculative", "Linear", true),
        precise(tables, "isoelastic", "Isoelastic", false),
      ],
    },
  ],
);

export const robustnessFigure: Figure = {
  id: "figure-robustness",
  title: "The central responses under other estimates of the rate process",
  reads: [results.robustnessResponses],
  data: (tables) =>
    roundTable(results.robustnessResponses.fromRows(requireRows(results.robustnessResponses, tables))),
  build(tables) {
    const variants = groupBy(requireRows(results.robustnessResponses, tables), (row) => row.variant);
    const central = variants.some(([variant]) => variant === "baseline") ? "baseline" : "paper";
    const curves = variants.map(([variant, rows]) => ({
      label: variantName(variant),
      central: variant === central,
      rows,
    }));
    return figureOf(robustnessFigure.title, [responseRow(curves)]);
  },
};
