import { openBalanceFile } from "@carryover/ingest";
import { expect, test } from "vitest";

const years = Array.from({ length: 12 }, (_, at) => 2000 + at);
const open = (lines) => openBalanceFile(new TextEncoder().encode(lines.join("\n")), "crop.csv");
const shared = { isOwnFile: false };

/** A column for each heading, whose values start at 100 times its place. */
const wide = (...headings) =>
  open([
    `Year,${headings}`,
    ...years.map((year, t) => [year, ...headings.map((_, at) => 100 * (at + 1) + t)].join()),
  ]);

/** Each country has its production in year t, and a quarter of that in stock. */
const byCountry = (countries) =>
  open([
    "Country,Year,Production,Ending stocks",
    ...Object.entries(countries).flatMap(([name, of]) =>
      years.flatMap((year, t) => (of(t) === undefined ? [] : `${name},${year},${of(t)},${of(t) / 4}`)),
    ),
  ]);

test.each([
  [
    [
      "Beginning Stocks",
      "Arabica Production",
      "Production",
      "Ending Stocks",
      "Area harvested",
      "Area planted",
    ],
    [300, 400, 600],
  ],
  [
    ["ProdMinusUse", "StockToUse", "production_kt", "EndingStocks", "yield per hectare", "acreage"],
    [300, 400, 600],
  ],
  [
    ["Output (1000 t)", "Carry-in", "Carryout (1000 t)", "Harvested area (1000 ha)"],
    [100, 300, 400],
  ],
  [
    ["Opening stocks", "Harvest", "Stocks", "Hectares"],
    [200, 300, 400],
  ],
])("the lines are found by their usual names among %j", async (headings, firsts) => {
  const file = await wide(...headings);
  expect(["production", "stocks", "area"].map((line) => file.read(line, shared).series.values[0])).toEqual(
    firsts,
  );
});

test("a name that the lines share chooses their commodity, and a line's own name overrides the usual ones", async () => {
  const file = await wide("Corn", "Corn production", "Corn stocks", "Wheat production", "Wheat stocks");
  expect(file.read("stocks", { ...shared, sharedColumn: "corn" }).label).toBe("Corn stocks");
  expect(file.read("production", { ...shared, column: "Corn" }).label).toBe("Corn");
  expect(() => file.read("production", shared)).toThrow(
    /2 series that could be the production. Name one with productionColumn/,
  );
  expect(file.has("area", shared)).toBe(false);
});

test("beginning stocks are refused, whether named or all that there is", async () => {
  const file = await wide("Production", "Beginning stocks");
  for (const selection of [shared, { ...shared, column: "beginning" }])
    expect(() => file.read("stocks", selection)).toThrow(
      /"Beginning stocks", but a calibration needs ending stocks/,
    );
});

test("a long table is added up only when asked, and a country that splits is no jump", async () => {
  const file = await byCountry({
    Brazil: (t) => 400 + t,
    Sudan: (t) => (t < 5 ? 200 : undefined),
    North: (t) => (t < 5 ? 0 : 120),
    South: (t) => (t < 5 ? undefined : 80),
  });
  expect(() => file.read("production", shared)).toThrow(/add them up with `sum`/);
  expect(() => file.read("production", { ...shared, sum: "Region" })).toThrow(/no column "Region"/);
  const { series, doubts } = file.read("production", { ...shared, sum: "country" });
  expect(series.values).toEqual(years.map((_, t) => 600 + t));
  expect(doubts).toEqual([]);
});

test.each([
  [
    { "European Union": (t) => 300 + t, France: (t) => 90 + t },
    /"European Union" beside France from 2000 to 2011/,
  ],
  [{ World: (t) => 900 + t, India: (t) => 90 + t }, /"World" beside Brazil, India/],
  [{ Monde: (t) => 490 + 2 * t, India: (t) => 90 + t }, /"Monde" beside Brazil, India/],
  [{ Japan: (t) => (t < 4 ? 0 : 101) }, /jumps in 2004, when it gains Japan, with 20%/],
  [{ Japan: (t) => (t < 4 ? 100 : undefined) }, /jumps in 2004, when it loses Japan/],
])("a sum that may mislead comes with a doubt (%#)", async (others, doubt) => {
  const file = await byCountry({ Brazil: (t) => 400 + t, ...others });
  expect(file.read("production", { ...shared, sum: "Country" }).doubts.map(({ message }) => message)).toEqual(
    [expect.stringMatching(doubt)],
  );
});
