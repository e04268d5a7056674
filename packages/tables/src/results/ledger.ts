import { defineTable, type RowOf } from "../table.ts";

export const ledger = defineTable("ledger", "Each published number and claim beside its computed value.", {
  id: ["text", "Stable name, such as estimate.mean or table-e1.a.k100-n7.max"],
  place: ["text", "Where the paper prints it"],
  claim: ["text", "What is measured"],
  relation: ["text", "How the paper's claim reads: computed is near, above or below the published value"],
  published: ["float", "The paper's number, or the bound that its claim implies"],
  computed: ["float", "This run's value"],
  tolerance: ["float", "Largest accepted distance from held_to, or else from published"],
  held_to: ["float?", "For a documented discrepancy, the value that this project must reproduce"],
  reason: ["text", "Why this tolerance, and for a discrepancy why the values differ"],
  verdict: ["text", "reproduced, discrepancy, failed or not-comparable"],
});

export const settings = defineTable("settings", "The settings of the run.", {
  key: ["text", "As given to --set"],
  value: ["text", "The value used"],
  paper_value: ["text", "The value that follows the paper"],
});

export const stageGraph = defineTable("stage_graph", "The stages of the pipeline and what each reads.", {
  stage: ["text", "Stage name; the part before a colon is its kind"],
  input: ["text?", "A stage that it reads; one row for each"],
});

/** Whether a value of the ledger is where a run with the paper's settings must put it. */
export function holds({
  relation,
  published,
  computed,
  tolerance,
  held_to,
}: Omit<RowOf<typeof ledger>, "verdict">): boolean {
  if (held_to !== null || relation === "near")
    return Math.abs(computed - (held_to ?? published)) <= tolerance;
  return relation === "above" ? computed > published - tolerance : computed < published + tolerance;
}
