import { type MaturityOptions, maturityResponses } from "@carryover/dynamics";
import { defineTable, toText } from "@carryover/tables";
import { working } from "../heartbeat.ts";
import { periodName, type SolvedFile } from "./load.ts";
import { deliver, type OutputOptions, withDecimals } from "./output.ts";
import { notePercentile, startText } from "./start.ts";

const byMaturity = defineTable("maturities", "Today's response to a change in one later period's rate.", {
  maturity: ["int", "The period whose rate is changed, counted from today"],
  price: ["float", "Today's response of the price, in percent"],
  cumulative: ["float", "The sum so far, in percent: about the response to a change in all of those periods"],
});

/** `irf --maturities`. */
export async function deliverMaturities(
  { scenario, equilibrium }: SolvedFile,
  settings: MaturityOptions,
  output: OutputOptions,
): Promise<void> {
  const result = await working("Stepping back from each maturity", () =>
    maturityResponses(equilibrium, settings),
  );
  const { maturities, price, shockBp, start, baselinePrice } = result;
  notePercentile(settings.rate, start.rate);
  const cumulative = price.map((_, i) => price.slice(0, i + 1).reduce((total, percent) => total + percent));
  const table = byMaturity.fromColumns({ maturity: maturities, price, cumulative });
  const heading = `Today's response of the price to ${shockBp} bp on the rate of one later period`;
  await deliver(output, {
    warnings: result.warnings,
    json: () => result,
    text: () =>
      `${heading}, in percent of its baseline of ${Number(baselinePrice.toPrecision(5))},\n${startText(start)}.\n` +
      `Maturity counts ${periodName(scenario).toLowerCase()} from the news. The sum so far is about the response to a change in all of them.\n\n` +
      toText(withDecimals(table, 4), 8),
    tables: () => [table],
    figure: ({ barChart }) =>
      barChart(table, {
        title: scenario.name ? `${scenario.name}. ${heading}` : heading,
        x: { column: "maturity", title: `${periodName(scenario)} until the change` },
        y: { column: "price", title: "Percent" },
      }),
  });
}
