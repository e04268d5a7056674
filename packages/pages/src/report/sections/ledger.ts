import { computedText, groupBy, publishedText, toleranceText } from "@carryover/reporting";
import { results } from "@carryover/tables";
import { type Html, html, withSubscripts } from "../../kit/html.ts";
import { grid } from "../../kit/table.ts";
import type { Run } from "../run.ts";

export function ledgerSection({ tables, quote }: Run): Html {
  const entries = results.ledger.rows(tables);
  const reasons = groupBy(entries, (entry) => entry.reason).map(([reason]) => reason);
  const rows = entries.map((entry) => [
    html`${withSubscripts(entry.claim)} <small>${entry.place}</small>`,
    publishedText(entry),
    computedText(entry),
    html`<span title="${entry.reason}">${toleranceText(entry)}<sup>&nbsp;(${reasons.indexOf(entry.reason) + 1})</sup></span>`,
    html`<i class="${entry.verdict}"></i>&nbsp;${entry.verdict}`,
  ]);
  const header = ["Claim", "Published", "Computed", "Tolerance", "Verdict"];
  return html`<p class="prose">A tolerance applies around the published value, unless it names the value that the
check is held to. Where the paper claims a sign or a bound, that bound stands as the published value. The notes
explain each tolerance under the paper's own settings.</p>
<details class="printed"><summary>All ${quote("Checks")} checks</summary>
${grid({ label: "Every check", header, rows })}
<ol class="note">${reasons.map((reason) => html`<li>${reason}</li>`)}</ol></details>`;
}
