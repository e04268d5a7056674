import { readFileSync } from "node:fs";
import { referenceFile, referenceTest } from "@carryover/testing";
import { expect, test } from "vitest";
import {
  checkSeries,
  formatShipped,
  gapWarnings,
  inputTables,
  quarterlyMeans,
  readQuarterlyInput,
  readShipped,
  seriesFromTables,
} from "../src/index.ts";
import { bytesOf, csv, days, months, read } from "./samples.ts";

const input = (id, rows, heading) => readQuarterlyInput(bytesOf(csv(rows, heading)), "f.csv", id);
const index = (at) => (120 * 1.003 ** at).toFixed(1);
const rate = (at) => (8.2 + 0.3 * Math.sin(at / 5)).toFixed(2);
const samples = {
  "a monthly CPI": ["CPIAUCNS", months(1990, 60, index)],
  "a quarterly CPI": ["CPIAUCNS", months(1990, 60, index, 3)],
  "a daily yield": ["DGS1", days("1990-01-01", "1990-06-29", { value: rate })],
  "a monthly yield": ["TB3MS", months(1990, 60, rate)],
  "a quarterly yield": ["DGS1", months(1990, 60, rate, 3)],
};
const slips = { CPIAUCNS: [182.7, 12.87, 1287, 999.9], DGS1: [821, 82.1, 0.821, 2.81, 0, -99.99, 99.99] };
const linesWarnedOf = ({ warnings }) => warnings.map((text) => Number(/line (\d+)/.exec(text)[1]));

test.each(Object.entries(samples))("a slip anywhere in %s is warned of by line", async (_, [id, rows]) => {
  expect((await input(id, rows)).warnings).toEqual([]);
  for (const at of [0, 1, 23, rows.length - 2, rows.length - 1]) {
    for (const slip of slips[id] ?? slips.DGS1) {
      const result = await input(id, rows.with(at, [rows[at][0], slip]));
      expect(linesWarnedOf(result), `${slip} at ${at}`).toEqual([at + 2]);
    }
  }
});

test("neighbouring slips, a run of codes and a change of base are each found where they are", async () => {
  const lines = async (id, value) => linesWarnedOf(await input(id, months(1990, 60, value)));
  expect(await lines("TB3MS", (at) => (at === 20 || at === 22 ? 82 : rate(at)))).toEqual([22, 24]);
  expect(await lines("TB3MS", (at) => (at >= 20 && at < 30 ? -99.99 : rate(at)))).toEqual([22, 32]);
  expect(await lines("CPIAUCNS", (at) => index(at) / (at < 30 ? 1 : 1.2))).toEqual([32]);
  expect(await lines("TB3MS", (at) => (at % 8 === 4 ? 82 : rate(at)))).toHaveLength(6);
});

test("a change across missing years is no jump", async () => {
  expect((await input("CPIAUCNS", months(1990, 200, index).toSpliced(60, 96))).warnings).toEqual([]);
});

test("a file labelled as one series and used as another is warned of", async () => {
  expect((await input("DGS1", months(1990, 60, rate), "date,TB3MS")).warnings).toEqual([
    "f.csv is labelled TB3MS, but is used as DGS1.",
  ]);
});

referenceTest("real history is silent at every frequency, wherever it is cut", async () => {
  for (const id of ["DGS1", "TB3MS", "CPIAUCNS"]) {
    const series = await read(readFileSync(referenceFile(`data/2026/${id}.csv`)));
    const thinned = (frequency, step) => {
      const period = (date = "") => Math.floor((12 * date.slice(0, 4) + (date.slice(5, 7) - 1)) / step);
      const isLast = (_, at) => period(series.dates[at]) !== period(series.dates[at + 1]);
      return {
        ...series,
        frequency,
        dates: series.dates.filter(isLast),
        values: series.values.filter(isLast),
      };
    };
    const { periods, values } = quarterlyMeans(series);
    const dates = periods.map((period) => `${period.slice(0, 4)}-${`0${3 * period[5] - 2}`.slice(-2)}-01`);
    const means = { ...series, frequency: "quarterly", dates, values };
    for (const form of [series, thinned("monthly", 1), thinned("quarterly", 3), means]) {
      const cut = (from, to) => ({
        ...form,
        dates: form.dates.slice(from, to),
        values: form.values.slice(from, to),
      });
      const warnings = checkSeries(form, id);
      for (let at = 0; at + 40 <= form.dates.length; at++)
        warnings.push(...checkSeries(cut(at, at + 40), id));
      expect([...new Set(warnings)]).toEqual([]);
    }
  }
});

test("gaps pass through the stages' tables and the shipped table, and warn only a sample that has them", async () => {
  const daily = days("1990-01-01", "1990-12-31", { value: rate });
  const holed = await input(
    "DGS1",
    daily.filter(([date]) => !/-02-|-08-[012]/.test(date)),
  );
  const { table, provenance } = formatShipped([{ input: holed, fileName: "f.csv", bytes: bytesOf("") }]);
  const shipped = (text) => readShipped({ table: bytesOf(table), provenance: bytesOf(text) }, "DGS1");
  for (const series of [holed, seriesFromTables(inputTables(holed), "DGS1"), shipped(provenance)]) {
    expect(series.warnings ?? []).toEqual([]);
    expect(gapWarnings(series, "1990Q2", "1990Q2")).toEqual([]);
    expect(gapWarnings(series, "1990", "1990")).toEqual([
      `${series.source} has no value for February 1990; the mean of the quarter uses its other months.`,
      `${series.source} has only 44 daily values in 1990Q3, of about 62; the mean of the quarter uses those.`,
    ]);
  }
  const withoutGaps = JSON.stringify(JSON.parse(provenance), (key, value) =>
    key === "gaps" ? undefined : value,
  );
  expect(shipped(withoutGaps)).toMatchObject({ values: holed.values, gaps: [] });
});
