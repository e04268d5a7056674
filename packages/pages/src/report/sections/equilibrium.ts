import { type Html, html } from "../../kit/html.ts";
import { figure, table } from "../exhibit.ts";
import type { Run } from "../run.ts";

export function equilibriumSection(run: Run): Html {
  const { quote } = run;
  const rules = html`Below an availability of ${quote("RulesStockout")} mean harvests nothing is stored, and the
price is what consumers will pay. Above it, speculators buy and hold the price up. Beyond ${quote("RulesDisposal")}
the price is zero and the surplus is thrown away. To show all three regimes, this figure has a storage cost of
${quote("RulesCost")} and a demand elasticity of ${quote("RulesElasticity")}, whatever the central case.`;
  const existence = run.bySign(
    "AsymptoticYield",
    "so the condition needs some depreciation",
    "so the condition holds even without depreciation",
    "which is on the edge for a good that does not depreciate",
  );
  const yields = html`κ(M) is the yield on a bond of very long maturity. The paper's condition for an equilibrium
is that it exceed −δ, so each black line is the boundary for one rate of depreciation, and the condition holds above
it. At the estimate κ(M) is ${quote("AsymptoticYield")} a quarter, ${existence}.`;
  const moments = html`In the central case the price has a coefficient of variation of ${quote("PriceCv")}, an
autocorrelation of ${quote("PriceAutocorrelation")} and a skewness of ${quote("PriceSkewness")}, and stocks run out in
${quote("StockoutPercent")}% of quarters. With the demand channel the autocorrelation is
${quote("DemandAutocorrelation")}.`;
  const constant = html`Holding the rate at its mean takes the coefficient of variation from ${quote("PriceCv")} to
${quote("ConstantCv")}, and the autocorrelation from ${quote("PriceAutocorrelation")} to
${quote("ConstantAutocorrelation")}. The closer these are, the less the long-run moments can say about the
speculative channel.`;
  return html`<p class="prose">Each quarter, the harvest and the stocks carried over make up availability.
Speculators store until the price equals its discounted expectation, net of costs. The central case has depreciation
δ = ${quote("Depreciation")} a quarter and a demand elasticity λ = ${quote("Elasticity")}. Results come under two
presets: <em>paper</em> follows the authors' numerical choices, and <em>precise</em> integrates the harvest accurately
and samples nothing. Numbers in the text use the first, unless they say otherwise.</p>
${figure(run, "figure-2", rules)}${figure(run, "figure-3", yields)}
${table(run, "moments", moments)}${table(run, "constant-rate", constant)}`;
}
