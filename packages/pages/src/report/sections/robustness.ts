import { type Html, html } from "../../kit/html.ts";
import { figure, table } from "../exhibit.ts";
import type { Run } from "../run.ts";

function agreement({ value }: Run): string {
  if (value("VariantImpactHighest") < 0) return "The price falls on impact under every estimate";
  if (value("VariantImpactLowest") > 0) return "The price rises on impact under every estimate";
  return "The estimates do not agree on the direction of the price";
}

export function robustnessSection(run: Run): Html {
  const { quote, has, value } = run;
  const latest =
    has("LatestImpact") &&
    html`In the latest sample, which ends in ${quote("LatestEnd")}, the mean real rate is
${quote("LatestMeanPercent")}% and the price's response is ${quote("LatestImpact")}%.`;
  const negative =
    value("VariantsWithNegativeYield") > 0 &&
    html`It is negative for ${quote("VariantsWithNegativeYield")} of the ${quote("Variants")} estimates, and there the
condition for an equilibrium needs some depreciation.`;
  const estimates = html`κ(M) runs from ${quote("VariantYieldLowest")} to ${quote("VariantYieldHighest")}.
${negative} ${latest} A variant that the data or the model cannot support is left out.`;
  const curves = html`The central case, solved anew for each estimate. ${agreement(run)}: the response lies between
${quote("VariantImpactLowest")}% and ${quote("VariantImpactHighest")}%.`;
  const reach = has("BandReachesZero")
    ? html`first includes zero in quarter ${quote("BandReachesZero")}`
    : "excludes zero in every quarter shown";
  const band = html`The shading carries the sampling error of μ, ρ and σ through the model by the delta method,
one quarter at a time. It holds every other parameter fixed. On impact the price's response is
${quote("PreciseImpact")}%, within a band from ${quote("BandLower")}% to ${quote("BandUpper")}%. That band ${reach}.`;
  const isoelastic = html`Two demand curves with the same elasticity at the steady state. On impact the price moves
by ${quote("PreciseImpact")}% under linear demand and by ${quote("IsoelasticImpact")}% under isoelastic demand. The
skewness of the price, under the paper preset, goes from ${quote("PriceSkewness")} to ${quote("IsoelasticSkewness")}.`;
  return html`<p class="prose">The real rate is not observed. It rests on a measure of expected inflation, a
maturity and a sample, and its process is estimated with error. This section changes each in turn. Responses are to
exactly one percentage point, under the precise preset.</p>
${table(run, "robustness", estimates)}${figure(run, "figure-robustness", curves)}
${figure(run, "figure-band", band)}${figure(run, "figure-isoelastic", isoelastic)}`;
}
