import { results, type Table } from "@carryover/tables";
import { fixed, result } from "../number-text.ts";
import { markdownGrid } from "../presentation/markdown.ts";
import { sameEstimate, sampleOf, variantName } from "../variants.ts";
import { computedText, type Entry, publishedText } from "./entry.ts";

function estimateBlocks(tables: readonly Table[]): string[] {
  const estimates = results.estimates.rows(tables);
  const [baseline, paper] = ["baseline", "paper"].map((name) =>
    estimates.find((row) => row.variant === name),
  );
  if (!baseline || !paper || sameEstimate(baseline, paper)) return [];
  const rows = [baseline, paper].map((row) => [
    row === baseline ? "This run" : variantName(row.variant),
    sampleOf(row),
    ...[row.mean, row.persistence, row.sd].map((value) => fixed(value, 6)),
  ]);
  return [
    "The rate process differs from the one that the paper's method gives on the same data:",
    markdownGrid(["Estimate", "Sample", "μ", "ρ", "σ"], rows, (column) => column > 1),
  ];
}

function movedBlocks(entries: readonly Entry[]): string[] {
  const moved = entries.filter((entry) => !results.holds(entry));
  if (moved.length === 0) return ["Every check that is not comparable is still within its tolerance."];
  const rows = moved.map((entry) => [
    entry.claim,
    entry.place,
    publishedText(entry),
    computedText(entry),
    Number.isFinite(entry.computed)
      ? result(entry.computed - entry.published, 3).replace(/^(?=0\.|[1-9])/, "+")
      : "",
  ]);
  return [
    `Outside their tolerance or without a value, among the checks that are not comparable: ${moved.length} of ${entries.length}.`,
    markdownGrid(["Claim", "Place", "Published", "Computed", "Difference"], rows, (column) => column > 1),
  ];
}

/** The settings that differ from the paper's, and the numbers that moved. Empty for a run that follows the paper. */
export function changeBlocks(tables: readonly Table[], incomparable: readonly Entry[]): string[] {
  const changed = results.settings.rows(tables).filter((row) => row.value !== row.paper_value);
  if (changed.length === 0 && incomparable.length === 0) return [];
  const rows = changed.map((row) => [row.key, row.value, row.paper_value]);
  return [
    "## What differs from the paper's setup",
    changed.length > 0
      ? markdownGrid(["Setting", "This run", "Paper"], rows, () => false)
      : "No setting differs, so the difference lies in the data.",
    ...estimateBlocks(tables),
    ...(incomparable.length > 0 ? ["## What moved", ...movedBlocks(incomparable)] : []),
  ];
}
