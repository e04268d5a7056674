import type { Entry } from "./entry.ts";

/** Each verdict of the ledger, and its meaning. */
export const verdicts = [
  ["reproduced", "Agrees with the paper within the tolerance."],
  ["discrepancy", "Differs from the paper for a documented reason, and is held to this project's own value."],
  ["failed", "Outside the tolerance."],
  ["not-comparable", "Computed under other settings or data than the paper's."],
] as const;

/** The whole ledger in one sentence. */
export function overallVerdict(entries: readonly Entry[]): string {
  if (entries.some(({ verdict }) => verdict === "failed")) return "The replication fails.";
  const incomparable = entries.filter(({ verdict }) => verdict === "not-comparable");
  if (incomparable.length === 0) return "The replication holds.";
  return incomparable.every(({ computed }) => !Number.isFinite(computed))
    ? "The replication holds where this run can check it."
    : "This run departs from the paper's setup.";
}
