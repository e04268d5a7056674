/** @module-tag slow */
import { readFileSync } from "node:fs";
import { referenceFile, referenceTest } from "@carryover/testing";
import { expect } from "vitest";
import { readEverySeries } from "../src/index.ts";

referenceTest(
  "every series of the USDA's feed grains yearbook is read, and maize's balance closes",
  async () => {
    const file = referenceFile("data/balances/feed-grains-yearbook-historical.xlsx");
    const all = await readEverySeries(readFileSync(file), "yearbook.xlsx");
    expect(all.length).toBeGreaterThan(1125);
    expect(all.filter(({ series }) => series instanceof Error)).toEqual([]);
    // The tables of trade by country are annual, however few years a country has.
    const trade = all.filter(({ label }) => /Table2[2-7]/.test(label));
    expect(new Set(trade.map(({ series }) => series.frequency))).toEqual(new Set(["annual"]));

    const maize = (name) => all.find(({ label }) => label === `FGYearbookTable04: ${name}`).series;
    const [supply, use, stocks] = ["Total supply 2/", "Total use 2/", "Ending stocks"].map((name) =>
      maize(`${name} (annual)`),
    );
    expect(stocks).toMatchObject({ unit: "million bushels", marketingYear: { firstMonth: 9 } });
    expect([stocks.dates[0], stocks.dates.length]).toEqual(["1975-01-01", 51]);
    for (const [at, value] of stocks.values.entries())
      expect(supply.values[at] - use.values[at]).toBeCloseTo(value, 1);
    const summer = maize("Ending stocks").values.filter((_, at) => at % 4 === 3);
    expect(summer).toEqual(stocks.values.slice(0, 50));
  },
);
