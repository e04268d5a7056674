import {
  computedText,
  groupBy,
  overallVerdict,
  publishedText,
  toleranceText,
  verdicts,
} from "@carryover/reporting";
import { type RowOf, results } from "@carryover/tables";
import { type Content, type Html, html, withSubscripts } from "../../kit/html.ts";
import { grid } from "../../kit/table.ts";
import { moves, type Run } from "../run.ts";

type Entry = RowOf<typeof results.ledger>;

const counts = {
  reproduced: ["Reproduced", "reproduced"],
  discrepancy: ["Discrepancies", "known to differ"],
  failed: ["Failed", "failed"],
  "not-comparable": ["NotComparable", "not comparable"],
} as const;

/** One mark for each check, and the count of each verdict. */
function tally(run: Run, entries: Entry[]): Html {
  const marks = verdicts.flatMap(([verdict]) =>
    entries
      .filter((entry) => entry.verdict === verdict)
      .map((entry) => {
        const tip = `${entry.claim}: published ${publishedText(entry)}, computed ${computedText(entry)}`;
        return html`<i class="${verdict}" title="${tip}"></i>`;
      }),
  );
  const totals = verdicts
    .filter(([verdict]) => verdict !== "not-comparable" || run.value("NotComparable") > 0)
    .map(([verdict, meaning]) => {
      const [name, words] = counts[verdict];
      return html`<li title="${meaning}"><strong>${run.quote(name)}</strong> <i class="${verdict}"></i> ${words}</li>`;
    });
  return html`<ul class="totals">${totals}</ul><div class="marks" aria-hidden="true">${marks}</div>`;
}

/** Both values of each entry. Entries that share a reason stand together above it. */
function explained(title: string, lead: string, entries: Entry[]): Content {
  if (entries.length === 0) return false;
  const groups = groupBy(entries, (entry) => entry.reason).map(([reason, group]) => {
    const lines = group.map(
      (entry) => html`<p class="pair"><b>${withSubscripts(entry.claim)} <small>${entry.place}</small></b>
<span><span class="unseen">Published </span>${publishedText(entry)}</span>
<span><span class="unseen">Computed </span>${computedText(entry)}
<small>${entry.held_to === null ? "tolerance" : "held to"} ${toleranceText(entry)}</small></span></p>`,
    );
    return html`<li>${lines}<p class="reason">${reason}</p></li>\n`;
  });
  return html`<h3>${title}</h3><p class="prose">${lead}</p>
<p class="pair heads" aria-hidden="true"><b></b><span>Published</span><span>Computed</span></p>
<ul class="differences">${groups}</ul>`;
}

/** The settings that differ from the paper's, and the checks that they moved. */
function departures(run: Run, incomparable: Entry[]): Content {
  const changed = results.settings.rows(run.tables).filter((row) => row.value !== row.paper_value);
  const moved = incomparable.filter((entry) => !results.holds(entry));
  const settings = {
    label: "Changed settings",
    header: ["Setting", "This run", "Paper"],
    rows: changed.map((row) => [html`<code>${row.key}</code>`, row.value, row.paper_value]),
    textColumns: 3,
  };
  const checks = {
    label: "Checks that moved",
    header: ["Claim", "Published", "Computed"],
    rows: moved.map((entry) => [entry.claim, publishedText(entry), computedText(entry)]),
  };
  return [
    changed.length > 0 && html`<h3>What this run changes</h3>${grid(settings)}`,
    moved.length > 0 &&
      html`<h3>What moved</h3><p class="prose">These checks are outside their tolerance, or have no value.
They are not failures, because this run's settings or data are not the paper's.</p>${grid(checks)}`,
  ];
}

export function verdictSection(run: Run): Html {
  const entries = results.ledger.rows(run.tables);
  const having = (verdict: string): Entry[] => entries.filter((entry) => entry.verdict === verdict);
  return html`<div class="card"><p class="overall">${overallVerdict(entries)}</p>
<p class="prose">Carryover solved the model from the data up, and set ${run.quote("Checks")} of the paper's numbers and
claims beside the results. <a href="#ledger">See every check</a>.</p>
${tally(run, entries)}</div>
<p class="prose"><b>The main result.</b> When the real rate rises by ${run.quote("Shock")} basis points, the price
${moves(run, "PriceImpact")} at once through speculation alone. When the rate also drives demand, a rise of
${run.quote("DemandShock")} basis points moves it by ${run.quote("DemandImpact")}%.
<a href="#responses">See the responses</a>.</p>
${explained("What failed", "These values are outside their tolerance. The note under each says how that tolerance was set.", having("failed"))}
${departures(run, having("not-comparable"))}
${explained(
  "What differs, and why",
  "Here the computation and the paper's text disagree for a known reason. Each is still checked, against the value that this project expects.",
  having("discrepancy"),
)}`;
}
