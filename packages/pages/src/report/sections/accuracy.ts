import { type Html, html } from "../../kit/html.ts";
import { figure, table } from "../exhibit.ts";
import type { Run } from "../run.ts";

export function accuracySection(run: Run): Html {
  const { quote } = run;
  const own = html`The paper's own test, in which the solver and the test integrate the harvest with the same
nodes. The largest entry is ${quote("EulerWorst")}, an error of ${quote("EulerWorstPercent")}%.`;
  const independent = html`A test that shares the solver's nodes cannot see the error of those nodes. With an
independent rule, the largest error in log₁₀ is ${quote("EulerPaper")} under the paper preset and
${quote("EulerPrecise")} under the precise one.`;
  const presets = html`The paper preset moves the rate to a state of its chain, while the precise preset applies
exactly one percentage point. On impact they give price responses of ${quote("PriceImpact")}% and
${quote("PreciseImpact")}%; with the demand channel, ${quote("DemandImpact")}% and ${quote("PreciseDemandImpact")}%.`;
  return html`<p class="prose">An Euler error measures how far the computed rule is from the speculators'
no-arbitrage condition, between the points at which it was solved. The tables give its logarithm, so a more negative
entry is a more accurate solution.</p>
${table(run, "table-e1", own)}${table(run, "table-precision", independent)}${figure(run, "figure-precise", presets)}`;
}
