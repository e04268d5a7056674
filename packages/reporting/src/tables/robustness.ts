import { defineTable, results } from "@carryover/tables";
import { fixed } from "../number-text.ts";
import { requireRows } from "../result-rows.ts";
import { roundTable } from "../rounding.ts";
import { sampleOf, variantName } from "../variants.ts";
import { resultTable } from "./result-table.ts";

const tidy = defineTable("robustness", "The estimate and the central responses, by variant.", {
  variant: ["text", "As in estimates"],
  first_quarter: ["text", "Start of the sample"],
  last_quarter: ["text", "End of the sample"],
  mean: ["float", "μ, gross annual"],
  persistence: ["float", "ρ, quarterly"],
  sd: ["float", "σ, unconditional"],
  asymptotic_yield: ["float", "κ(M), per quarter"],
  price_impact: ["float", "Percent response of the price in quarter 0"],
  inventory_trough: ["float", "Lowest percent response of stocks"],
  trough_quarter: ["int", "The quarter of that lowest response"],
});

export const robustnessTable = resultTable(
  "robustness",
  "The central results under other estimates of the rate process",
  [results.estimates, results.robustnessResponses],
  (tables) => {
    const responses = requireRows(results.robustnessResponses, tables);
    const rows = requireRows(results.estimates, tables).flatMap((estimate) => {
      const curve = responses.filter(({ variant }) => variant === estimate.variant);
      const impact = curve.find(({ quarter }) => quarter === 0);
      if (!impact) return [];
      const [trough] = curve.toSorted((a, b) => a.inventory - b.inventory);
      return {
        ...estimate,
        asymptotic_yield: impact.asymptotic_yield,
        price_impact: impact.price,
        inventory_trough: trough.inventory,
        trough_quarter: trough.quarter,
      };
    });
    return {
      panels: [
        {
          textColumns: 2,
          groups: [
            { label: "", span: 2 },
            { label: "Rate process", span: 4 },
            { label: "Price", span: 1 },
            { label: "Inventory", span: 2 },
          ],
          header: ["Variant", "Sample", "μ", "ρ", "σ", "κ(M)", "impact", "trough", "quarter"],
          rows: rows.map((row) => [
            variantName(row.variant),
            sampleOf(row),
            ...[row.mean, row.persistence, row.sd].map((value) => fixed(value, 4)),
            fixed(row.asymptotic_yield, 5),
            fixed(row.price_impact, 3),
            fixed(row.inventory_trough, 3),
            fixed(row.trough_quarter, 0),
          ]),
        },
      ],
      notes: [
        "Responses are percent deviations after a rise of 100 bp, under the precise preset.",
        "The trough is the lowest response of inventory, with the quarter in which it occurs. μ and σ are of the gross annual rate, and κ(M) is a fraction per quarter.",
      ],
      data: roundTable(tidy.fromRows(rows)),
    };
  },
);
