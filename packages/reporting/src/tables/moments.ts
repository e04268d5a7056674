import { defineTable, type RowOf, results } from "@carryover/tables";
import { fixed } from "../number-text.ts";
import { groupBy, requireRows } from "../result-rows.ts";
import { roundTable, roundTo } from "../rounding.ts";
import { blank, resultTable } from "./result-table.ts";

type Moments = RowOf<typeof results.moments>;

const modelNames = new Map([
  ["speculative", "Speculative"],
  ["constant-rate", "Constant rate"],
  ["isoelastic", "Isoelastic"],
  ["demand", "Demand channel"],
]);

const priceMoments = [
  ["mean", "Mean"],
  ["cv", "Coefficient of variation"],
  ["autocorrelation", "Autocorrelation"],
  ["skewness", "Skewness"],
  ["stockout_probability", "Stock-out probability"],
] as const;

export const momentsTable = resultTable(
  "moments",
  "Stationary moments of the price",
  [results.moments],
  (tables) => {
    const all = requireRows(results.moments, tables);
    const models = groupBy(all, (row) => row.model).map(([model]) => model);
    const panels = groupBy(all, (row) => row.preset).map(([preset, rows]) => {
      const line = (label: string, show: (row: Moments) => string): string[] => [
        label,
        ...models.map((model) => rows.filter((row) => row.model === model).map(show)[0] ?? blank),
      ];
      return {
        title: `The ${preset} preset`,
        header: ["Moment", ...models.map((model) => modelNames.get(model) ?? model)],
        rows: [
          ...priceMoments.map(([key, label]) => line(label, (row) => fixed(row[key], 3))),
          line("Correlation with the rate", (row) =>
            row.price_rate_correlation === null ? blank : fixed(row.price_rate_correlation, 3),
          ),
          line("Conditional covariance × 10⁴", (row) => fixed(1e4 * row.conditional_covariance, 3)),
          line("Asymptotic yield κ(M)", (row) => fixed(row.asymptotic_yield, 5)),
        ],
      };
    });
    return {
      panels,
      notes: [
        "Prices are relative to the steady state, and κ(M) is per quarter.",
        "The conditional covariance is that of the price and the gross quarterly rate given the previous quarter, on average.",
      ],
      data: roundTable(results.moments.fromRows(all)),
    };
  },
);

const differences = defineTable("constant_rate", "Price moments under stochastic and constant rates.", {
  preset: ["text", "paper or precise"],
  moment: ["text", "A column of moments"],
  stochastic: ["float", "With the estimated rate process"],
  constant: ["float", "With a constant rate"],
  difference: ["float", "Constant less stochastic"],
});

export const constantRateTable = resultTable(
  "constant-rate",
  "Price moments under stochastic and constant rates",
  [results.moments],
  (tables) => {
    const pairs = requireRows(results.moments, tables, { model: "constant-rate" }).map((constant) => {
      const { preset } = constant;
      const [stochastic] = requireRows(results.moments, tables, { model: "speculative", preset });
      const rows = priceMoments.map(([moment, label]) => ({
        preset,
        moment,
        label,
        stochastic: stochastic[moment],
        constant: constant[moment],
        // A difference has only the decimals of its terms.
        difference: roundTo(constant[moment] - stochastic[moment], 6),
      }));
      return { preset, rows };
    });
    return {
      panels: pairs.map(({ preset, rows }) => ({
        title: `The ${preset} preset`,
        header: ["Moment", "Stochastic rate", "Constant rate", "Difference"],
        rows: rows.map((row) => [
          row.label,
          ...[row.stochastic, row.constant, row.difference].map((value) => fixed(value, 4)),
        ]),
      })),
      notes: [
        "The central case, without the demand channel. The difference is constant less stochastic, before rounding.",
      ],
      data: roundTable(differences.fromRows(pairs.flatMap(({ rows }) => rows))),
    };
  },
);
