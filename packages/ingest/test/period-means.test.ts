import { expect, test } from "vitest";
import {
  gapWarnings,
  grossRealRates,
  periodValues,
  quarterlyMeans,
  readQuarterlyInput,
} from "../src/index.ts";
import { bytesOf, csv, days, months, read } from "./samples.ts";

const quarters = async (rows) => quarterlyMeans(await read(csv(rows)));

test.each([
  ["whole quarters", days("2019-04-01", "2019-09-30"), ["2019Q2", "2019Q3"]],
  ["a late start", days("2019-04-02", "2019-09-30"), ["2019Q3"]],
  ["an end one business day early", days("2019-04-01", "2019-09-27"), ["2019Q2"]],
  ["weekends at both ends", days("2023-07-03", "2023-09-29"), ["2023Q3"]],
  ["New Year's Day and Good Friday", days("2024-01-02", "2024-03-28"), ["2024Q1"]],
  ["New Year's Day kept on a Monday", days("2023-01-03", "2023-03-31"), ["2023Q1"]],
  ["an ordinary last Friday of March", days("2019-01-02", "2019-03-28"), []],
  ["a series that has weekends", days("2023-04-01", "2023-09-29", { weekends: true }), ["2023Q2"]],
  ["weeks", days("2021-01-08", "2021-06-25", { step: 7 }), ["2021Q2"]],
  ["weeks that stop early", days("2021-04-02", "2021-09-17", { step: 7 }), ["2021Q2"]],
  ["months", months(2000, 8).slice(1), ["2000Q2"]],
  ["empty rows at the end", [...months(2000, 5), ["2000-06-01", "."]], ["2000Q1"]],
  ["quarters", months(2000, 3, String, 3), ["2000Q1", "2000Q2", "2000Q3"]],
])("complete quarters, given %s", async (_, rows, periods) => {
  expect(await quarters(rows)).toMatchObject({ periods, gaps: [] });
});

test("a month missing inside a quarter, empty or absent, leaves the other two and a warning", async () => {
  const rows = months(2025, 12, (at) => at + 1);
  for (const holed of [rows.toSpliced(9, 1), rows.with(9, ["2025-10-01", ""])]) {
    const means = await quarters(holed);
    expect(means.values).toEqual([2, 5, 8, 11.5]);
    expect(gapWarnings(means, "2025Q1", "2025Q3")).toEqual([]);
    expect(gapWarnings(means, "2025Q4", "2025Q4")).toEqual([
      expect.stringMatching(/rates.csv has no value for October 2025/),
    ]);
  }
});

test("annual means leave out unfinished years and years that lack a quarter", async () => {
  const rows = months(2000, 50, (at) => at).slice(1);
  expect(periodValues(await read(csv(rows.toSpliced(26, 3))), 1)).toEqual({
    periods: ["2001", "2003"],
    values: [17.5, 41.5],
    gaps: [],
    source: "rates.csv",
  });
  const annual = await read("year,p\n1900,4.5\n1901,3.5");
  expect(periodValues(annual, 1)).toMatchObject({ periods: ["1900", "1901"], values: [4.5, 3.5] });
  expect(() => quarterlyMeans(annual)).toThrow(/is annual/);
});

const yields = async (rows) => (await readQuarterlyInput(bytesOf(csv(rows)), "any.csv", "DGS1")).values;

test("an exact half rounds up, though binary arithmetic puts it below", async () => {
  const half = (low, high) => days("2019-07-01", "2019-09-30", { value: (at) => (at % 2 ? low : high) });
  expect((1.005).toFixed(2)).toBe("1.00");
  expect(await yields(half(1, 1.01))).toEqual([1.01]);
  expect(await yields(half(-1, -1.01))).toEqual([-1.01]);
});

test("only data in FRED's form are rounded", async () => {
  expect(await yields(months(2000, 3, (at) => [1, 1, 1.01][at]))).toEqual([1]);
  expect((await yields(months(2000, 3, (at) => [1, 1, 1.012][at])))[0]).toBeCloseTo(1.004, 14);
  expect(await yields(months(2000, 3, () => 1.23456, 3))).toEqual([1.23456, 1.23456, 1.23456]);
  const weekly = days("2021-04-02", "2021-06-25", { step: 7, value: (at) => (at ? 1 : 1.01) });
  expect((await yields(weekly))[0]).toBeCloseTo(1 + 0.01 / 13, 14);
  const edited = days("2019-04-01", "2019-09-30", { value: (at) => (at ? 1 : 1.001) });
  expect(await yields(edited)).toEqual([1, 1]);
});

test("a period's last value needs only its end, and one from an earlier month is a gap", async () => {
  const rows = [
    "2020-02-01,1",
    "2020-03-01,2",
    "2020-04-01,3",
    "2020-05-01,4",
    "2020-07-01,5",
    "2020-08-01,6",
    "2020-09-01,7",
    "2020-10-01,8",
  ];
  const last = periodValues(await read(["date,tin", ...rows].join("\n")), 4, { sampling: "last" });
  expect(last).toMatchObject({ periods: ["2020Q1", "2020Q2", "2020Q3"], values: [2, 4, 7] });
  expect(last.gaps).toEqual([
    { period: "2020Q2", problem: expect.stringContaining("no value for June 2020") },
  ]);
});

test.each([
  [[2, -1, 0.5], [1.02, 0.99, 1.005], []],
  [[1.02, 0.99, 1.005], [1.02, 0.99, 1.005], [expect.stringContaining("read as gross")]],
  [[0.02, -0.01, 0], [1.0002, 0.9999, 1], [expect.stringContaining("look like fractions")]],
])("the real rates %j are %j gross", (values, gross, warnings) => {
  const rates = grossRealRates({ source: "rates.csv", values, lines: [2, 3, 4], warnings: [] });
  expect(rates).toMatchObject({ values: gross.map((rate) => expect.closeTo(rate, 12)), warnings });
});
