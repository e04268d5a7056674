import { type Html, html } from "../../kit/html.ts";
import { figure, table } from "../exhibit.ts";
import { moves, type Run } from "../run.ts";

export function theorySection(run: Run): Html {
  const { quote } = run;
  const mit = html`In an economy with a constant rate, a surprise that lasts one quarter. The price
${moves(run, "MitImpact")} on impact, and a quarter later it is
${run.bySign("MitNext", "below", "above", "back at")} its baseline (${quote("MitNext")}%). A persistent shock of the
same size moves it by ${quote("PreciseImpact")}% on impact. Both use the precise preset.`;
  const examples = html`When the rate is correlated with output, a high rate can come with a high price. Each
point is a state, and the covariance is positive when the high rate's mean price is the upper line. It is
${quote("FirstCovariance")} in the first economy and ${quote("SecondCovariance")} in the second.`;
  const states = html`The states behind the figure above. The paper gives only inequalities for these examples, so
the numbers are this project's choice.`;
  return html`<p class="prose">The paper proves that lower rates never lower the price at a given availability.
Price paths are another matter, since the two economies carry different stocks. With the same harvests and constant
rates of ${quote("OrderedHighRate")}% and ${quote("OrderedLowRate")}% a year, the economy with the higher rate has the higher
price in ${quote("CrossingPercent")}% of periods. The exhibits below work out two arguments of the appendices.</p>
${figure(run, "figure-mit-shock", mit)}${figure(run, "figure-correlation", examples)}
${table(run, "correlation", states)}`;
}
