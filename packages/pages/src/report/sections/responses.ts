import { type Html, html } from "../../kit/html.ts";
import { figure } from "../exhibit.ts";
import { moves, type Run } from "../run.ts";

export function responsesSection(run: Run): Html {
  const { quote } = run;
  const byParameter = html`The speculative channel alone, from mean availability and the middle rate. After a
shock of ${quote("Shock")} basis points, the central case's price ${moves(run, "PriceImpact")} on impact, and its
response is ${quote("PriceAtHorizon")}% by quarter ${quote("Horizon")}. The response of stocks is lowest in quarter
${quote("InventoryTroughQuarter")} (${quote("InventoryTrough")}%), and that of volatility is highest in quarter
${quote("VolatilityPeakQuarter")} (${quote("VolatilityPeak")}%). The first three panels vary depreciation, and the
last three the elasticity of demand.`;
  const byState = html`The same economy, shocked from other starting points. The price's response on impact is
${quote("ScarceImpact")}% from the scarcest start and ${quote("PlentyImpact")}% from the most plentiful. The last three
panels vary the starting rate. Rounding to a state makes their shocks range from ${quote("SmallestShock")} to
${quote("LargestShock")} basis points, so read the gaps between their curves with that in mind.`;
  const withDemand = html`Here the rate also moves economic activity, and with it the demand for the commodity.
At an exposure of α = ${quote("Exposure")}, a shock of ${quote("DemandShock")} basis points moves the price by
${quote("DemandImpact")}% on impact${run.has("NoDemandImpact") && html`, against ${quote("NoDemandImpact")}% with no exposure`}.
Inventory at first ${moves(run, "DemandInventoryImpact")}, and its response is highest in quarter
${quote("DemandInventoryPeakQuarter")} (${quote("DemandInventoryPeak")}%). Curves start from median availability.`;
  return html`<p class="prose">A higher rate reaches the price in two ways. It makes stocks dearer to hold, which
is the speculative channel, and it slows the economy, which is the demand channel. Each curve compares
${quote("Paths")} simulated paths with and without a rise in the rate. The heavy line is the
central case, and volatility is the standard deviation of next quarter's price.</p>
${figure(run, "figure-4", byParameter)}${figure(run, "figure-5", byState)}${figure(run, "figure-6", withDemand)}`;
}
