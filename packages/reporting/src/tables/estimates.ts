import type { DisplayTable } from "@carryover/tables";
import { defineTable, results } from "@carryover/tables";
import { fixed } from "../number-text.ts";
import type { Label } from "../presentation/model.ts";
import { requireRows } from "../result-rows.ts";
import { roundTable } from "../rounding.ts";
import { type Estimate, expectationsName, sameEstimate, sampleOf, variantName } from "../variants.ts";
import { resultTable } from "./result-table.ts";

const tidy = defineTable("parameter_estimates", "The estimated and calibrated parameters.", {
  variant: ["text", "baseline, or paper where that differs"],
  parameter: ["text", "Its scenario key"],
  estimate: ["float", "Its value"],
  standard_error: ["float?", "Missing for a calibrated parameter"],
});

const parameters = [
  ["mean", "Mean μ (gross annual)"],
  ["persistence", "Persistence ρ (quarterly)"],
  ["sd", "Standard deviation σ (of the gross rate)"],
] as const;

function ratePanel(shown: Estimate[]): DisplayTable<Label> {
  const groups = [
    { label: "", span: 1 },
    ...shown.map(({ variant }) => ({ label: variantName(variant), span: 2 })),
  ];
  return {
    title: "A. Real interest rate, AR(1)",
    ...(shown.length > 1 && { groups }),
    header: ["Parameter", ...shown.flatMap(() => ["Estimate", "Standard error"])],
    rows: parameters.map(([key, label]) => [
      label,
      ...shown.flatMap((row) => [fixed(row[key], 4), fixed(row[`${key}_se`], 4)]),
    ]),
  };
}

export const estimatesTable = resultTable(
  "estimates",
  "The estimated rate process and the calibration of activity",
  [results.estimates.where({ variant: ["baseline", "paper"] }), results.activityCalibration],
  (tables) => {
    const [baseline] = requireRows(results.estimates, tables, { variant: "baseline" });
    const [activity] = requireRows(results.activityCalibration, tables);
    const paper = results.estimates
      .rows(tables)
      .filter((row) => row.variant === "paper" && !sameEstimate(row, baseline));
    const shown = [baseline, ...paper];
    const calibration: DisplayTable<Label> = {
      title: "B. Economic activity",
      header: ["Parameter", "Calibrated", "As used"],
      rows: [
        [
          { text: "Persistence ρ_A", latex: "Persistence $\\rho_A$" },
          fixed(activity.persistence, 4),
          fixed(activity.persistence, 2),
        ],
        ["Sensitivity γ", fixed(activity.sensitivity, 4), fixed(activity.sensitivity, 2)],
      ],
    };
    const rows = [
      ...shown.flatMap((row) =>
        parameters.map(([key]) => ({
          variant: row.variant,
          parameter: `rate.${key}`,
          estimate: row[key],
          standard_error: row[`${key}_se`],
        })),
      ),
      ...(["persistence", "sensitivity"] as const).map((key) => ({
        variant: "baseline",
        parameter: `activity.${key}`,
        estimate: activity[key],
        standard_error: null,
      })),
    ];
    return {
      panels: [ratePanel(shown), calibration],
      notes: [
        ...shown.map(
          (row) =>
            `${variantName(row.variant)}: ${row.yield_series} deflated by ${expectationsName(row.expectations)}, ${sampleOf(row)} (${row.observations} quarters).`,
        ),
        "The standard deviation is unconditional. Activity is calibrated given the baseline estimate.",
      ],
      data: roundTable(tidy.fromRows(rows), 8),
    };
  },
);
