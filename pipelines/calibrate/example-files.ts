import { simulatedCrop } from "@carryover/calibration";
import { parseQuarter, periodName } from "@carryover/estimation";
import type { Scenario } from "@carryover/scenario";
import { monthNames } from "@carryover/text";
import { loadShipped } from "../data/load-input.ts";

/** The names of the example's files. The first is a scenario, for which the user may choose another. */
export const exampleNames = {
  truth: "crop-truth.toml",
  prices: "crop-prices.csv",
  balance: "crop-balance.csv",
};

const csv = (heading: string, rows: (string | number)[][]): string =>
  `${[heading, ...rows.map((row) => row.join(","))].join("\n")}\n`;

/** Simulated prices and a balance sheet as CSV, and the comment for the scenario that they come from. */
export async function exampleFiles(
  scenario: Scenario,
): Promise<{ prices: string; balance: string; about: string[]; yearStarts: string }> {
  const { from, yearStarts, sheet, monthlyPrices, effect } = await simulatedCrop(scenario);
  // Real prices are made nominal, so that the commands deflate them as they would a user's.
  const { quarters, values } = loadShipped("CPIAUCNS");
  const cpi = new Map(quarters.map((quarter, at) => [parseQuarter(quarter), values[at]]));
  const firstMonth = 12 * from + yearStarts - 1;
  const indexAt = (at: number): number => Number(cpi.get(Math.floor((firstMonth + at) / 3)));
  const short = (value: number): number => Number(value.toPrecision(6));
  const month = monthNames[yearStarts - 1];
  return {
    prices: csv(
      "Month,Simulated crop,Unit",
      monthlyPrices.map((price, at) => [
        periodName(firstMonth + at, 12).replace("M", "-"),
        short((price * indexAt(at)) / indexAt(monthlyPrices.length - 1)),
        "dollars per tonne",
      ]),
    ),
    balance: csv(
      "Marketing year,Simulated production (1000 tonnes),Simulated ending stocks (1000 tonnes),Simulated area (1000 hectares)",
      sheet.production.map((production, t) => [
        from + t,
        short(production),
        short(sheet.stocks[t]),
        // At a usual yield of five tonnes a hectare.
        short(sheet.area[t] / 5),
      ]),
    ),
    about: [
      `The true model of the simulated data in ${exampleNames.prices} and ${exampleNames.balance}. They are no real crop's.`,
      `In it, 100 bp move the price by ${effect.toFixed(2)}%. Marketing years start in ${month}.`,
      "Quantities grow at the rate of depreciation to the size below. Real prices are in the money of the last month.",
      "The model gives each year's mean price over its months 3 to 8. The months about that mean are a random walk.",
    ],
    yearStarts: month,
  };
}
