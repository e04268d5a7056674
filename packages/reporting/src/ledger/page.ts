import { results, type Table } from "@carryover/tables";
import { markdownGrid, markdownText } from "../presentation/markdown.ts";
import { groupBy, requireRows } from "../result-rows.ts";
import { changeBlocks } from "./changes.ts";
import { computedText, type Entry, publishedText, toleranceText } from "./entry.ts";
import { overallVerdict, verdicts } from "./verdict.ts";

function headline(entries: readonly Entry[]): string {
  const count = (verdict: string): number => entries.filter((entry) => entry.verdict === verdict).length;
  const [reproduced, discrepancies, failed, incomparable] = verdicts.map(([verdict]) => count(verdict));
  const parts = [
    `${reproduced} reproduced`,
    `${discrepancies} documented ${discrepancies === 1 ? "discrepancy" : "discrepancies"}`,
    `${failed} failed`,
    ...(incomparable > 0 ? [`${incomparable} not comparable`] : []),
  ];
  const total = entries.length;
  return `**${overallVerdict(entries)}** Of ${total} ${total === 1 ? "check" : "checks"}: ${parts.join(", ")}.`;
}

/** Entries with both values. Those that share a reason are listed together, and it is given once. */
function explained(heading: string, entries: readonly Entry[]): string[] {
  if (entries.length === 0) return [];
  const line = (entry: Entry): string => {
    const values = `published ${publishedText(entry)}, computed ${computedText(entry)}`;
    const bound = `${entry.held_to === null ? "tolerance" : "held to"} ${toleranceText(entry)}`;
    return `**${markdownText(entry.claim.trim())}** (${markdownText(entry.place)}): ${values}; ${bound}.`;
  };
  const items = groupBy(entries, (entry) => entry.reason).map(
    ([reason, group]) => `- ${[...group.map(line), markdownText(reason)].join("\\\n  ")}`,
  );
  return [`## ${heading}`, items.join("\n")];
}

function allChecks(entries: readonly Entry[]): string[] {
  const reasons = [...new Set(entries.map((entry) => entry.reason))];
  const rows = entries.map((entry) => [
    entry.claim,
    entry.place,
    publishedText(entry),
    computedText(entry),
    toleranceText(entry),
    entry.verdict,
    String(reasons.indexOf(entry.reason) + 1),
  ]);
  const header = ["Claim", "Place", "Published", "Computed", "Tolerance", "Verdict", "Reason"];
  return [
    "## All checks",
    "A tolerance applies around the published value, unless it names the value that the check is held to. " +
      "Where the paper claims a sign or a bound, Published gives that bound. The last column points to the reasons below.",
    markdownGrid(header, rows, (column) => column > 1 && column !== 5),
    "## Reasons",
    "Each explains a tolerance or a discrepancy under the paper's own settings.",
    reasons.map((reason, index) => `${index + 1}. ${markdownText(reason)}`).join("\n"),
  ];
}

/** The text of `replication.md`, from the results `ledger`, `settings` and, if given, `estimates`. */
export function ledgerPage(tables: readonly Table[]): string {
  const entries = requireRows(results.ledger, tables);
  const having = (verdict: string): Entry[] => entries.filter((entry) => entry.verdict === verdict);
  const counts = verdicts.map(([verdict, meaning]) => [verdict, String(having(verdict).length), meaning]);
  const blocks = [
    "# Replication of *Interest Rate Dynamics and Commodity Prices*",
    headline(entries),
    "Each check sets a number or claim of the paper, by Gouel, Ma and Stachurski, beside the value computed here.",
    "The exhibits are in the folders `figures` and `tables`, and together in `index.html`.",
    markdownGrid(["Verdict", "Checks", "Meaning"], counts, (column) => column === 1),
    ...explained("Failures", having("failed")),
    ...changeBlocks(tables, having("not-comparable")),
    ...explained("Discrepancies", having("discrepancy")),
    ...allChecks(entries),
  ];
  return `${blocks.join("\n\n")}\n`;
}
