import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { bytesOf, contentOf, csv, days, expected, months, read, short, workbook } from "./samples.ts";

const daily = days("1962-01-02", "1963-02-15");
const monthly = months(1913, 30);
const clean = csv(daily, "observation_date,DGS1");
const lines = (format, rows = daily) => rows.map(([date, value]) => format(date, value)).join("\n");
const redated = (format, rows = daily) =>
  `date,value\n${lines((date, value) => `${format(...date.split("-"))},${value}`, rows)}`;
const serial = (date) => Date.parse(date) / 86_400_000 + 25_569;
const cells = (offset, value = (number) => number) => ({
  Data: [
    ["Date", "Yield"],
    ...daily.map(([date, text]) => [{ t: "n", v: serial(date) - offset, z: "m/d/yy" }, value(Number(text))]),
  ],
});

describe("a daily file reads like the clean one", () => {
  test.each(
    Object.entries({
      clean,
      "a byte-order mark": `\uFEFF${clean}`,
      "UTF-16": Buffer.from(`\uFEFF${clean}`, "utf16le"),
      "big-endian UTF-16": Buffer.from(`\uFEFF${clean}`, "utf16le").swap16(),
      "UTF-16 without a mark": Buffer.from(clean, "utf16le"),
      "Windows-1252": Buffer.from(`Taux \xe0 un an\n${clean}\n1963-02-18,\x85`, "latin1"),
      CRLF: clean.replaceAll("\n", "\r\n"),
      CR: clean.replaceAll("\n", "\r"),
      "semicolons and decimal commas": `sep=;\n${clean.replaceAll(",", ";").replaceAll(".", ",")}`,
      "quoted decimal commas": `date,value\n${lines((date, value) => `${date},"${value.replace(".", ",")}"`)}`,
      tabs: clean.replaceAll(",", "\t"),
      spaces: clean.replaceAll(",", " "),
      "quoted and padded cells": `"DATE" , "dgs1"\n${lines((date, value) => ` "${date}" ,  " ${value}" `)}`,
      "percent signs": `date,value\n${lines((date, value) => `${date},${value} %`)}`,
      "full-width digits": clean.replace(",3.00", ",３．００"),
      "binary noise": `date,value\n${lines((date, value) => `${date},${Number(value).toPrecision(17)}`)}`,
      "no heading": lines((date, value) => `${date},${value}`),
      "titles and footnotes": `Yields, daily, "H.15\n31/12/2024\n\n${clean}\n,\nAverage,3.5\nSource: Fed, 2024\n2024`,
      "a heading over two lines": clean.replace("DGS1", '"One year,\npercent"'),
      "empty rows and a repeated heading": clean.replace("\n1962-06-01", "\n\n,\ndate,DGS1\n1962-06-01"),
      "newest first": csv(daily.toReversed()),
      "an exact duplicate": csv([...daily, daily[3]]),
      "a row counter and a note column": `,date,value,note\n${daily.map((row, at) => `${at},${row},final`).join("\n")}`,
      "the columns of FRED's API": `realtime_start,realtime_end,date,value\n${lines((date, value) => `2024-01-05,2024-01-05,${date},${value}`)}`,
      "the value first": `value,date\n${lines((date, value) => `${value},${date}`)}`,
      "1/2/1962": redated((y, m, d) => `${+m}/${+d}/${y}`),
      "02.01.1962": redated((y, m, d) => `${d}.${m}.${y}`),
      "1962/1/2": redated((y, m, d) => `${y}/${+m}/${+d}`),
      "19620102": redated((y, m, d) => y + m + d),
      "2-Jan-62": redated((y, m, d) => `${+d}-${short(m)}-${y.slice(2)}`),
      "Jan 2, 1962": redated((y, m, d) => `"${short(m)} ${+d}, ${y}"`),
      "times in a zone": redated((y, m, d) => `${y}-${m}-${d}T00:00:00+13:00`),
      "serial days": redated((y, m, d) => serial(`${y}-${m}-${d}`)),
      xlsx: workbook(cells(0)),
      xls: workbook(cells(0), { bookType: "xls" }),
      "the 1904 date system": workbook(cells(1462), { date1904: true }),
      "cells formatted as percent": workbook(cells(0, (value) => ({ t: "n", v: value / 100, z: "0.00%" }))),
      "a zip": zipSync({
        "README.txt": bytesOf("2020,1\n2021,2"),
        "__MACOSX/._a.csv": Uint8Array.of(0),
        "a/b.csv": bytesOf(clean),
      }),
    }),
  )("with %s", async (_, contents) => {
    expect(contentOf(await read(contents))).toEqual(expected("daily", daily));
  });
});

describe("a monthly file reads like the clean one", () => {
  const year = (from) => Array.from({ length: 12 }, (_, at) => monthly[from + at]?.[1] ?? "");
  const names = Array.from({ length: 12 }, (_, at) => short(at + 1));
  test.each(
    Object.entries({
      "Jan 1913": redated((y, m) => `${short(m)} ${y}`, monthly),
      "1913M01": redated((y, m) => `${y}M${m}`, monthly),
      "1913-01": redated((y, m) => `${y}-${m}`, monthly),
      "191301": redated((y, m) => y + m, monthly),
      "the month first": redated((y, m) => `${+m}/1/${y}`, monthly),
      "the day first": redated((y, m) => `01/${m}/${y}`, monthly),
      "month ends": redated((y, m) => new Date(Date.UTC(y, m, 0)).toISOString().slice(0, 10), monthly),
      "serial days of four digits": redated((y, m) => serial(`${y}-${m}-01`), monthly),
      "commas that could mark thousands": `date;value\n${lines((date, value) => `${date};${value.replace(".", ",")}0`, monthly)}`,
      "year and period columns": `Series ID,Year,Period,Value\n${lines((date, value) => `X,${date.slice(0, 4)},M${date.slice(5, 7)},${value}`, monthly)}\nX,1913,M13,9`,
      "a column for each month": csv(
        [0, 12, 24].map((at) => [1913 + at / 12, ...year(at), 9]),
        `Year,${names},Annual`,
      ),
      "the year after the months": csv(
        [0, 12, 24].map((at) => [...year(at), 1913 + at / 12]),
        `${names},Year`,
      ),
    }),
  )("with %s", async (_, contents) => {
    expect(contentOf(await read(contents))).toEqual(expected("monthly", monthly));
  });
});

test.each([
  (y, q) => `${y}Q${q}`,
  (y, q) => `Q${q} ${y}`,
  (y, q) => `${y}-${q * 3}`,
  (y, q) => `1/${q * 3 - 2}/${y}`,
])("quarters are recognised (%#)", async (format) => {
  const rows = months(1962, 9, String, 3);
  expect(contentOf(await read(redated((y, m) => format(y, (+m + 2) / 3), rows)))).toEqual(
    expected("quarterly", rows),
  );
});

test("two-digit years that span more than a century follow the order of the rows, with a warning", async () => {
  const rows = months(1913, 1360);
  for (const ordered of [rows, rows.toReversed()]) {
    const series = await read(redated((y, m) => `${short(m)}-${y.slice(2)}`, ordered));
    expect(contentOf(series)).toEqual(expected("monthly", rows));
    expect(series.warnings).toEqual([expect.stringContaining("1913 to 2026")]);
  }
});

test("thousands are told from decimals by the rest of the column", async () => {
  const values = async (text) => (await read(text)).values;
  expect(await values('year,p\n2001,950\n2002,"1,020"\n2003,"1,100"')).toEqual([950, 1020, 1100]);
  expect(await values("year;p\n2001;950\n2002;1.020\n2003;1.100")).toEqual([950, 1020, 1100]);
  expect(await values("year;p\n2001;1\n2002;1,020\n2003;1,100")).toEqual([1, 1.02, 1.1]);
  expect(await values("year;p\n2001;1.234,5\n2002;1 020,25\n2003;−3")).toEqual([1234.5, 1020.25, -3]);
});

test("a second sheet that repeats the first is not another series, but one that differs is", async () => {
  const rows = [["Date", "CPI"], ...monthly];
  const series = await read(workbook({ Original: rows, Copy: rows.slice(0, 9) }));
  expect(series.values).toHaveLength(30);
  expect(series.warnings).toEqual([expect.stringContaining('"Copy"')]);
  const different = workbook({ US: rows, UK: [["Date", "CPI"], ...months(1913, 9, () => 7)] });
  await expect(read(different)).rejects.toThrow(/2 series.*\n {2}US: CPI\n {2}UK: CPI/);
  expect((await read(different, { column: "uk" })).values).toEqual(Array(9).fill(7));
});

test("ways of saving can be combined freely", { tags: "slow" }, async () => {
  const form = fc.record({
    marks: fc.constantFrom([",", "."], [";", ","], [";", "."], ["\t", ","], ["\t", "."]),
    date: fc.constantFrom("$1-$2-$3", "$2/$3/$1", "$3.$2.$1", "$3/$2/$1", "$1$2$3"),
    wrap: fc.constantFrom("$&", '"$&"', " $& "),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf8", "utf16le"),
    title: fc.constantFrom("", "Yields, in percent; daily"),
    reversed: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      form,
      async ({ marks: [delimiter, point], date, wrap, end, encoding, title, reversed }) => {
        const body = daily.map(([day, value]) => [
          day.replace(/(.*)-(.*)-(.*)/, date),
          value.replace(".", point),
        ]);
        const rows = [["Date", "Yield"], ...(reversed ? body.toReversed() : body)];
        const text = [
          title,
          ...rows.map((row) => row.map((cell) => cell.replace(/.+/, wrap)).join(delimiter)),
        ].join(end);
        expect(contentOf(await read(Buffer.from(`\uFEFF${text}`, encoding)))).toEqual(
          expected("daily", daily),
        );
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});
