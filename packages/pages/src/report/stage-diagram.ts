import { groupBy } from "@carryover/reporting";
import type { RowOf, results } from "@carryover/tables";
import { type Html, html } from "../kit/html.ts";
import { grid } from "../kit/table.ts";

type Edge = RowOf<typeof results.stageGraph>;

const jobs = new Map(
  Object.entries({
    read: "Quarterly means of an input series",
    estimate: "The rate process, and its variants",
    "real-rate": "The real rate in each quarter",
    activity: "The calibration of economic activity",
    chain: "A Markov chain for the rate",
    solve: "An equilibrium",
    curve: "One simulated response",
    responses: "The curves of a figure",
    dynamics: "Moments and exact responses",
    "euler-errors": "A column of Table E.1",
    "independent-errors": "Errors under an independent rule",
    rules: "The price and storage rules",
    "asymptotic-yields": "κ(M) on a grid",
    correlation: "An example of positive correlation",
    "ordered-rates": "Two constant rates compared",
    band: "The sampling band",
    maturities: "Responses to each later period's rate",
    robustness: "Responses under another estimate",
    ledger: "Published beside computed",
    settings: "The settings of the run",
    "stage-graph": "This graph",
    figure: "A figure, in every format",
    table: "A table, in every format",
    explorer: "The live explorer",
    report: "This page, its macros and the ledger's page",
    database: "results.duckdb",
  }),
);

/** In CSS pixels. The style sheet gives the rows this height, and the arcs this much room on their left. */
export const [rowHeight, arcRoom] = [26, 130];

const kindOf = (stage: string): string => stage.split(":")[0];

/** The kinds in the order of the graph, each with the earlier kinds that it reads and reaches in no other way. */
function kindsOf(edges: readonly Edge[]): { name: string; count: number; reads: number[] }[] {
  const groups = groupBy(edges, ({ stage }) => kindOf(stage));
  const ancestors: Set<number>[] = [];
  return groups.map(([name, own], row) => {
    const inputs = new Set(own.map(({ input }) => input && kindOf(input)));
    const direct = groups.slice(0, row).flatMap(([other], above) => (inputs.has(other) ? [above] : []));
    const indirect = new Set(direct.flatMap((above) => [...ancestors[above]]));
    ancestors.push(new Set([...direct, ...indirect]));
    const count = new Set(own.map(({ stage }) => stage)).size;
    return { name, count, reads: direct.filter((above) => !indirect.has(above)) };
  });
}

/** One row for each kind of stage, with arcs up to what it reads. */
export function stageDiagram(edges: readonly Edge[]): Html {
  const kinds = kindsOf(edges);
  const rows = kinds.map(({ name, count, reads }, row) => {
    const arcs = reads.map((above) => {
      // A cubic curve reaches three quarters of the way to its control points.
      const reach = Math.round((4 / 3) * arcRoom * ((row - above) / kinds.length) ** 0.8);
      const rise = (row - above) * rowHeight;
      return html`<path d="M0,0C-${reach},0 -${reach},-${rise} 0,-${rise}"/>`;
    });
    const sources = reads.map((above) => kinds[above].name).join(", ");
    return html`<li><svg aria-hidden="true" width="1" height="1">${arcs}</svg><code>${name}</code>
<span class="count">${count > 1 && `× ${count}`}</span> <span class="job">${jobs.get(name)}</span>
${sources && html`<span class="unseen">Reads ${sources}.</span>`}</li>\n`;
  });
  return html`<ol class="kinds">${rows}</ol>`;
}

/** Every stage with its inputs. Long lists are summed up by kind. */
export function stageList(edges: readonly Edge[]): Html {
  const rows = groupBy(edges, ({ stage }) => stage).map(([stage, own]) => {
    const inputs = own.flatMap(({ input }) => input ?? []);
    const names = groupBy(inputs, kindOf).flatMap(([kind, all]) =>
      all.length > 2 ? `${kind} × ${all.length}` : all,
    );
    return [html`<code>${stage}</code>`, html`<code>${names.join("; ")}</code>`];
  });
  return grid({ label: "Every stage", header: ["Stage", "Reads"], rows, textColumns: 2 });
}
