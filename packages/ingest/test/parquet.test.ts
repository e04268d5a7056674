// The files in parquet/ were written by pandas 3.0's `to_parquet`, and one by Polars, from the dates and values below.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { contentOf, read, refusal } from "./samples.ts";

const file = (name) => readFileSync(new URL(`parquet/${name}.parquet`, import.meta.url));

test.each([["tokyo-float32-zstd"], ["periods-gzip"], ["polars-paris"], ["long-snappy", ["item=Corn"]]])(
  "reads %s",
  async (name, where) => {
    expect(contentOf(await read(file(name), { where }))).toEqual({
      frequency: "monthly",
      dates: ["2000-01-01", "2000-03-01", "2000-04-01"],
      values: [65.66, 1.116, 917],
    });
  },
);

// Each column is `period_range("1969-12-26", periods=3)` at its frequency, so its counts start below zero.
test.each([
  ["days", "daily", "1969-12-26 1969-12-27 1969-12-28"],
  ["business", "daily", "1969-12-26 1969-12-29 1969-12-30"],
  ["hours", "daily", "1969-12-26 1969-12-27 1969-12-28"],
  ["sundays", "weekly", "1969-12-28 1970-01-04 1970-01-11"],
  ["wednesdays", "weekly", "1969-12-31 1970-01-07 1970-01-14"],
  ["march", "quarterly", "1969-10-01 1970-01-01 1970-04-01"],
  ["november", "quarterly", "1969-12-01 1970-03-01 1970-06-01"],
  ["june", "annual", "1969-01-01 1970-01-01 1971-01-01", { firstMonth: 7 }],
])("reads pandas' periods in the column %s", async (column, frequency, dates, marketingYear) => {
  const series = await read(file("period-frequencies"), { column });
  expect([series.frequency, series.dates.join(" "), series.marketingYear]).toEqual([
    frequency,
    dates,
    marketingYear,
  ]);
});

test.each(["east", "west", "named"])("reads local midnights in the zone %s", async (column) => {
  expect(await read(file("time-zones"), { column })).toMatchObject({
    dates: ["2000-01-01", "2000-02-01", "2000-03-01"],
    warnings: expect.not.arrayContaining([expect.stringContaining("zone")]),
  });
});

test.each([
  [
    "period-frequencies",
    "period[W-WED]",
    "period[X-WED]",
    /"wednesdays date".*frequency "X-WED".*to_timestamp/,
  ],
  ["time-zones", '"Japan"', '"Zenda"', /"named date".*time zone "Zenda".*tz_localize/],
])("refuses by name what is not known in %s", async (name, known, unknown, pattern) => {
  const bytes = Buffer.from(file(name).toString("latin1").replaceAll(known, unknown), "latin1");
  await expect(read(bytes)).rejects.toMatchObject(refusal(pattern));
});

test("a small file that holds too many rows is refused", async () => {
  await expect(read(file("too-many-rows"))).rejects.toMatchObject(refusal(/500,000 rows/));
});
