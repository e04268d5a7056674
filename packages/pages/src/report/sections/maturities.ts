import { type Html, html } from "../../kit/html.ts";
import { figure } from "../exhibit.ts";
import type { Run } from "../run.ts";

export function maturitiesSection(run: Run): Html {
  const { quote } = run;
  const caption = html`The central case under the precise preset. News of a rise in next quarter's rate moves the price
by ${quote("ScarceNextQuarter")}% when stocks are low and by ${quote("PlentyNextQuarter")}% when they are high. For the
rate two years ahead, the figures are ${quote("ScarceInTwoYears")}% and ${quote("PlentyInTwoYears")}%.`;
  return html`<p class="prose">This section is not in the paper, and none of its numbers is among the checks. The paper's
shock is a surprise that fades at one speed. Real news often concerns one part of the yield curve, and storers act on it
today. A later rate matters only if stocks are carried all the way to it, so a market with large stocks looks further
ahead than a tight one.</p>
${figure(run, "figure-maturities", caption)}`;
}
