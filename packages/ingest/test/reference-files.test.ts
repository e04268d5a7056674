import { readFileSync } from "node:fs";
import { paperSample, realRates } from "@carryover/estimation";
import { referenceFile, referenceTest } from "@carryover/testing";
import { expect } from "vitest";
import {
  periodValues,
  quarterlyMeans,
  readEverySeries,
  readQuarterlyInput,
  readSeries,
} from "../src/index.ts";
import { read as readText } from "./samples.ts";

const bytes = (path) => readFileSync(referenceFile(`data/${path}`));
const read = (path, column) => readSeries(bytes(path), path, { column });
const input = (path, id, column) => readQuarterlyInput(bytes(path), path, id, { column });

for (const [file, id, column, count] of [
  ["h15.csv", "DGS1", "RIFLGFCY01_N.B", 248],
  ["treasury-par-yields.csv", "DGS1", "1 yr", 4],
  ["bls-wide.xlsx", "CPIAUCNS", undefined, 90],
  ["fred-title-block.xls", "CPIAUCNS", undefined, 436],
  ["fred-strict-ooxml.xlsx", "CPIAUCNS", undefined, 436],
  ["fred-title-block.xlsx", "TB3MS", undefined, 47],
]) {
  referenceTest(`${file} gives the quarterly means of FRED's CSV`, async () => {
    const [form, fred] = [await input(`forms/${file}`, id, column), await input(`2026/${id}.csv`, id)];
    expect(form.quarters).toHaveLength(count);
    expect(form.warnings.filter((text) => !text.includes("is also in"))).toEqual([]);
    expect(form.values).toEqual(form.quarters.map((quarter) => fred.values[fred.quarters.indexOf(quarter)]));
  });
}

referenceTest("the other forms are read, once a column is named where there are several", async () => {
  const extent = ({ frequency, dates }) => [frequency, dates[0], dates.at(-1), dates.length];
  expect(extent(await read("forms/fred.txt"))).toEqual(["monthly", "1947-01-01", "2018-03-01", 855]);
  expect(extent(await read("forms/fredgraph-two-series.csv", "DFF"))).toEqual([
    "quarterly",
    "1954-07-01",
    "2021-10-01",
    270,
  ]);
  expect(extent(await read("forms/alfred-vintages.csv", "20220107"))).toEqual([
    "monthly",
    "1939-02-01",
    "2021-12-01",
    995,
  ]);
  await expect(read("forms/alfred-vintages.csv")).rejects.toThrow(/12 series/);
  await expect(input("forms/h15.csv", "DGS1")).rejects.toThrow(/11 series.*1-year.*RIFLGFCY01_N.B/s);
});

referenceTest("commodity prices are read by quarter and by year", { tags: "slow" }, async () => {
  const pinkSheet = "commodities/CMO-Historical-Data-Monthly.xlsx";
  const all = await readEverySeries(bytes(pinkSheet), pinkSheet);
  const copper = await read(pinkSheet, "copper");
  expect(copper).toMatchObject({ name: "Copper", frequency: "monthly" });
  expect([quarterlyMeans(copper).periods.at(-1), periodValues(copper, 1).periods.at(-1)]).toEqual([
    "2025Q3",
    "2024",
  ]);
  expect(all.flatMap(({ series }) => series.warnings)).toEqual([]);
  await expect(read(pinkSheet, "coffee")).rejects.toThrow(/Arabica.*\n.*Robusta/);
  expect(periodValues(await read("commodities/coffee-1900-1987.csv", "coffee"), 1).periods).toHaveLength(88);
});

referenceTest(
  "daily yields that stop on any quarter's last trading day complete it, and a day sooner do not",
  async () => {
    const series = await read("2026/DGS1.csv");
    const quarterOf = (date = "") => `${date.slice(0, 4)}Q${Math.ceil(date.slice(5, 7) / 3)}`;
    const complete = (from, to) =>
      quarterlyMeans({
        ...series,
        dates: series.dates.slice(from, to),
        values: series.values.slice(from, to),
      }).periods;
    const starts = [...series.dates.keys()].filter(
      (at) => quarterOf(series.dates[at]) !== quarterOf(series.dates[at - 1]),
    );
    expect(starts).toHaveLength(258);
    for (const [at, end] of starts.slice(1).entries()) {
      expect(complete(starts[at], end)).toEqual([quarterOf(series.dates[starts[at]])]);
      expect([...complete(starts[at], end - 1), ...complete(starts[at] + 1, end)]).toEqual([]);
    }
  },
);

referenceTest("the first real rate is that of the paper", async () => {
  const [first] = realRates(
    await input("2026/DGS1.csv", "DGS1"),
    await input("2026/CPIAUCNS.csv", "CPIAUCNS"),
    paperSample,
  );
  expect(first.quarter).toBe("1962Q1");
  expect(first.expectedInflation).toBeCloseTo(0.016357, 6);
  expect(first.rate).toBeCloseTo(1.015391, 6);
});

referenceTest("swapped files and inflation rates are recognised by their values alone", async () => {
  const unlabelled = (path) => Buffer.from(bytes(path).toString().replace(/.*/, "date,value"));
  await expect(readQuarterlyInput(unlabelled("2026/CPIAUCNS.csv"), "a", "DGS1")).rejects.toThrow(/swapped/);
  await expect(readQuarterlyInput(unlabelled("2026/DGS1.csv"), "a", "CPIAUCNS")).rejects.toThrow(/swapped/);
  await expect(readQuarterlyInput(unlabelled("2026/TB3MS.csv"), "a", "CPIAUCNS")).rejects.toThrow(/swapped/);
  const { dates, values } = await readText(bytes("2024-11/CPIAUCNS.csv"));
  for (const lag of [1, 12]) {
    const rates = dates.slice(lag).map((date, at) => `${date},${100 * (values[at + lag] / values[at] - 1)}`);
    await expect(readQuarterlyInput(Buffer.from(rates.join("\n")), "a", "CPIAUCNS")).rejects.toThrow(
      /inflation rate/,
    );
  }
});

/** The rows of the table in layouts/README.md, which gives the right reading of each file. */
function rightReadings() {
  const rows = String(bytes("layouts/README.md")).matchAll(
    /^\| `(.*)` \| (.*?) ?\| (\d+) \| (.*?): (.*?) \| (.*?): (.*?) \|/gm,
  );
  const firstDay = (period) =>
    `${period.replace(/Q(\d)/, (_, q) => `-${`0${3 * q - 2}`.slice(-2)}`)}-01-01`.slice(0, 10);
  return [...rows].map(([, file, name, count, from, first, to, last]) => ({
    file,
    selection: name.includes(" = ") ? { where: [name] } : { column: name.replace(" of ", " ") || undefined },
    reading: [Number(count), firstDay(from), Number(first), firstDay(to), Number(last)],
  }));
}

referenceTest(
  "each of the awkward layouts is read rightly, and warned of only where it must be",
  async () => {
    const warned = {
      "semicolon-thousands.csv": /6566, but could be 6.566/,
      "crop-year.csv": /start in September/,
      "crop-year-annual.csv": /first year/,
      "sentinel.csv": /line 52: -99.99/,
      "one-negative-day.csv": /line \d+: -/,
      "ons-stacked.csv": /finest/,
      "with-annual-rows.csv": /"Annual"/,
    };
    expect(rightReadings()).toHaveLength(23);
    for (const { file, selection, reading } of rightReadings()) {
      const { dates, values, warnings } = await readSeries(bytes(`layouts/${file}`), file, selection);
      expect([dates.length, dates[0], values[0], dates.at(-1), values.at(-1)], file).toEqual(reading);
      expect(warnings, file).toEqual(warned[file] ? [expect.stringMatching(warned[file])] : []);
    }
  },
);

referenceTest("the agencies' layouts among the cases are read rightly", async () => {
  const at = (frequency, column) => ({ column, where: [`frequency=${frequency}`] });
  for (const [file, selection, ...reading] of [
    ["dropped-column.csv", {}, "monthly", 18, "2019-01-01", 459.5, 435.5],
    ["lone-marketing-year.csv", { column: "Freedonia" }, "annual", 1, "2007-01-01", 37, 37],
    ["weekly-periods.parquet", {}, "weekly", 500, "2000-01-02", 100, 114.96],
    ["stock-periods.csv", {}, "quarterly", 20, "2017-03-01", 56_287_000, 77_114_000],
    ["crop-quarters-only.csv", {}, "quarterly", 20, "2013-06-01", 241, 858],
    ["crop-quarters.csv", at("annual"), "annual", 5, "2013-01-01", 660, 589],
    ["year-and-quarter.xlsx", at("quarterly", "Refined"), "quarterly", 20, "2011-01-01", 614.072, 1008.716],
    ["projection-month.csv", {}, "annual", 3, "2013-01-01", 412, 455],
    ["range.csv", {}, "annual", 13, "2005-01-01", 4.77, 5.37],
    ["short-crop-year.csv", {}, "annual", 13, "2005-01-01", 4.77, 5.37],
    ["change-dates.csv", {}, "irregular", 8, "2011-06-04", 1.75, 3.5],
    ["lakh.csv", {}, "monthly", 12, "2019-01-01", 7_210_000, 4_760_000],
    ["flags.tsv", { column: "AA" }, "annual", 4, "2015-01-01", 101, 108],
    ["frequency-rows.csv", at("monthly", "Tinplate"), "monthly", 24, "2018-01-01", 523, 547],
    ["metadata-label.csv", { column: "tin" }, "monthly", 12, "2019-01-01", 385.6, 338.2],
    ["accents.csv", { column: "ultimo" }, "monthly", 12, "2019-01-01", 385.6, 338.2],
  ]) {
    const { frequency, dates, values } = await readSeries(bytes(`cases/${file}`), file, selection);
    expect([frequency, dates.length, dates[0], values[0], values.at(-1)], file).toEqual(reading);
  }
});
