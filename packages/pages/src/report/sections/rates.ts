import { expectationsName } from "@carryover/reporting";
import { results } from "@carryover/tables";
import { type Html, html } from "../../kit/html.ts";
import { figure, table } from "../exhibit.ts";
import type { Run } from "../run.ts";

export function ratesSection(run: Run): Html {
  const { quote } = run;
  const [baseline] = results.estimates.rows(run.tables).filter(({ variant }) => variant === "baseline");
  const maturity = baseline.yield_series === "TB3MS" ? "three-month" : "one-year";
  const hasOthers = results.realRate.rows(run.tables).some((row) => !row.in_sample);
  const series = html`The ${maturity} Treasury yield, deflated by ${expectationsName(baseline.expectations)}.
Within the sample it is highest in ${quote("RateHighestQuarter")}, at ${quote("RateHighest")}% a year, and lowest in
${quote("RateLowestQuarter")}, at ${quote("RateLowest")}%.
${hasOthers && "The dotted quarters play no part in the estimate."}`;
  const estimates = html`The mean real rate is ${quote("RateMeanPercent")}% a year, with a standard error of
${quote("RateMeanErrorPercent")} points. Economic activity matters only for the demand channel. Its persistence
(${quote("ActivityPersistence")}) and its sensitivity to the rate (${quote("ActivitySensitivity")}) are solved so
that the trough after a monetary shock has the timing and depth that the paper targets.`;
  return html`<p class="prose">Whoever stores a commodity gives up the interest on its value, so the model starts
from the real rate. A first-order autoregression, fitted to the ${quote("Observations")} quarters from
${quote("SampleStart")} to ${quote("SampleEnd")}, gives a gross mean μ = ${quote("RateMean")}, a persistence
ρ = ${quote("RatePersistence")} and a standard deviation σ = ${quote("RateSd")}.</p>
${figure(run, "figure-1", series)}${table(run, "estimates", estimates)}`;
}
