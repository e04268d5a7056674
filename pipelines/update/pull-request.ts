import { fredNotice } from "@carryover/ingest";
import { printable } from "@carryover/text";
import type { Replication } from "../replicate/replication.ts";

/** The outcome of the check, its warnings and the diff, in Markdown. */
export function pullRequestBody({ checks, warnings }: Replication, diff: string): string {
  const count = (verdict: string): number => checks.filter((check) => check.verdict === verdict).length;
  const outcome =
    count("failed") > 0
      ? `**The new data break ${count("failed")} of the ${checks.length} published numbers and claims.**`
      : `On the new data, ${count("reproduced")} of the ${checks.length} published numbers and claims are reproduced, ${count("discrepancy")} are documented discrepancies, and none fails.`;
  // Indented lines are shown as they are, whatever a file's name or headings put into them.
  const doubts = warnings.map((warning) => `    Warning: ${printable(warning)}`).join("\n");
  return `${[outcome, doubts, diff.trim(), fredNotice].filter(Boolean).join("\n\n")}\n`;
}
