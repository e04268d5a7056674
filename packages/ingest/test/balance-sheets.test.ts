import { expect, test } from "vitest";
import { inspectFile, onCalendar, readEverySeries } from "../src/index.ts";
import { bytesOf, read, refusal, workbook } from "./samples.ts";

const lines = (...rows) => rows.flat(3).join("\n");
const season = (year) => `${year}/${String((year + 1) % 100).padStart(2, "0")}`;
const years = (...all) => all.map((year) => `${year}-01-01`);
const annual = (...all) => ({ frequency: "annual", dates: years(...all) });
const each = (text, options) => readEverySeries(bytesOf(text), "f.csv", options);

/** Six months of a price in some notation, beside stocks that can be read. */
const besideStocks = (write) =>
  lines(
    "Date,Corn,Stocks",
    [412, 431, 407, 445, 428, 419].map((cents, at) => `2020-0${at + 1},${write(cents)},${9000 - 3 * cents}`),
  );

test.each([
  ["412'6", 412.75],
  ["412'2s", 412.25],
  ["412-4", 412.5],
  ["412^0", 412],
  ["412 3/4", 412.75],
  ["412½", 412.5],
  ['"12,05,412.5"', 1_205_412.5],
  ["412 bep", 412],
  ["412 @C", 412],
])("%s is a number", async (written, value) => {
  const text = besideStocks((cents) => written.replace("412", cents));
  expect((await read(text, { column: "corn" })).values[0]).toBe(value);
});

test.each(["412'16", "412 c/bu", "USD 412", "<412", "412/3", "1.412.50", "float(412.5)", "#VALUE!"])(
  "a column of values like %s is named, and its neighbour is read only when asked for",
  async (written) => {
    const text = besideStocks((cents) => written.replace("412", cents));
    await expect(read(text)).rejects.toMatchObject(refusal(/"Corn" cannot be read.*line 2/));
    expect((await read(text, { column: "stocks" })).values[0]).toBe(7764);
  },
);

test.each([1000, 1900])(
  "quotes in eighths from %i cents, which look like months, are values beside any others",
  async (cents) => {
    const rows = [2, 8, 1, 15].map(
      (rise, at) =>
        `2020-01-1${at + 3},${cents + rise}-${2 + 2 * (at % 3)},${cents + rise + 9}-4,${5000 + 300 * rise}`,
    );
    const text = lines("Date,Open,Last,Volume", rows);
    expect((await read(text, { column: "open" })).values).toEqual(
      [2.25, 8.5, 1.75, 15.25].map((rise) => cents + rise),
    );
    expect((await read(text, { column: "last" })).values[0]).toBe(cents + 11.5);
  },
);

test("flagged quotes in eighths are not taken for dates, which would leave their neighbour to be read", async () => {
  const text = besideStocks((cents) => `${1000 + cents}-${2 * (cents % 4)} p`);
  await expect(read(text)).rejects.toMatchObject(refusal(/"Corn" cannot be read.*line 2/));
});

test("text with figures that is no value does not stand in the way", async () => {
  const rows = [1, 2, 3, 4].map((at) => `2020-0${at},${60 + at},CLZ${20 + at},Week ${at},10:3${at},90 KG`);
  expect((await read(lines("Date,Oil,Future,Issue,Hour,Size", rows))).name).toBe("Oil");
});

test("a price beside nothing but its open interest is read, and the other is named", async () => {
  const series = await read(besideStocks(String).replace("Corn,Stocks", "Settle,Open interest"));
  expect(series).toMatchObject({ name: "Settle", warnings: [expect.stringContaining("Open interest")] });
});

test.each([
  ["across", "To,2006/07,2007/08,2008/09\nA,1,2,3\nB,,5,"],
  ["in a long table", "To,Year,Value\nA,2006/07,1\nA,2007/08,2\nA,2008/09,3\nB,2007/08,5"],
  [
    "with another sign",
    "To,Year,Value\nA,2006/07,1\nA,2007/08,2\nA,2008/09,3\nC,2006/07,1\nC,2007/08,3\nB,2007-08,5",
  ],
  ["in a table of its own", "Wheat\nTo,2006/07,2007/08,2008/09\nA,1,2,3\nRice\nTo,2007/08\nB,5"],
])("a lone marketing year %s is a year", async (_, text) => {
  const { series } = (await each(text)).at(-1);
  expect(series).toMatchObject({ ...annual(2007), values: [5], marketingYear: {} });
});

test("among months, the same text is a month", async () => {
  const series = await read("To,2007/06,2007/07,2007/08\nA,1,2,3\nB,,,5", { column: "B" });
  expect(series).toMatchObject({ frequency: "monthly", dates: ["2007-08-01"], marketingYear: undefined });
});

test("stocks in the first column are not taken for years, whatever their size", async () => {
  const text = "Stocks,Use,Crop year\n1960,7,2001/02\n1510,8,2002/03\n2030,9,2003/04\n1770,6,2004/05";
  const all = await each(text);
  expect(all.map(({ label, series }) => [label, series.dates[0]])).toEqual([
    ["Stocks", "2001-01-01"],
    ["Use", "2001-01-01"],
  ]);
});

test("seasons of two digits cross the century", async () => {
  expect(await read("Season,Price\n98/99,3\n99/00,4\n00/01,5")).toMatchObject(annual(1998, 1999, 2000));
});

const quarters = ["Q1 Oct-Dec", "Q2 Jan-Mar", "Q3 Apr-Jun", "Q4 Jul-Sep", "MY Oct-Sep"];

test.each([
  ["beside its first quarter", (year, at) => `${at ? "" : year},${quarters[at]}`, "Crop year,Quarter,Use"],
  ["in each cell", (year, at) => `${year} ${quarters[at]}`, "Period,Use"],
  ["on a line of its own", (year, at) => `${at ? "" : `${year},\n`}${quarters[at]}`, "Period,Use"],
])("a year written %s gives a quarterly series and an annual one", async (_, dateOf, heading) => {
  const rows = [2011, 2012, 2013].map((year) =>
    quarters.map((_, at) => `${dateOf(season(year), at)},${10 * (year - 2000) + at}`),
  );
  const text = lines(heading, rows);
  const [byQuarter, byYear] = (await each(text)).map(({ series }) => series);
  expect(byQuarter.dates.slice(0, 3)).toEqual(["2011-10-01", "2012-01-01", "2012-04-01"]);
  expect(byQuarter.values).toEqual([110, 111, 112, 113, 120, 121, 122, 123, 130, 131, 132, 133]);
  const whole = { ...annual(2011, 2012, 2013), values: [114, 124, 134], marketingYear: { firstMonth: 10 } };
  expect(byYear).toMatchObject(whole);
  for (const choice of [
    { where: ["frequency=annual"] },
    { column: "Use (annual)" },
    { column: "MY Oct-Sep" },
  ])
    expect(await read(text, choice)).toMatchObject(whole);
});

test("stocks on four dates of the year are one series, and each date can still be chosen", async () => {
  const rows = [2018, 2019, 2020].map((year) =>
    ["DEC", "JUN", "MAR", "SEP"].map((month, at) => `${year},FIRST OF ${month},${year - 2000}${at}`),
  );
  const text = lines("Year,Period,Value", rows);
  const series = await read(text);
  expect([series.frequency, series.dates[0], series.values.slice(0, 4)]).toEqual([
    "quarterly",
    "2018-03-01",
    [182, 181, 183, 180],
  ]);
  expect(onCalendar(series).dates.slice(0, 2)).toEqual(["2018-04-01", "2018-07-01"]);
  expect(await read(text, { column: "Value: Period=FIRST OF SEP" })).toMatchObject({
    ...annual(2018, 2019, 2020),
    values: [183, 193, 203],
  });
});

test.each([
  ["after the year", "Item,2020/21,2021/22 Est.,2022/23 Proj.\nUse,7,8,9"],
  ["before the year", "Item,2020/21,Est. 2021/22,Forecast 2022/23\nUse,7,8,9"],
  ["under the years", "Item,2020/21,2021/22,2022/23\n,,Est.,Proj.\nUse,7,8,9"],
  ["above the years", ",,Estimate,Forecast\nItem,2020/21,2021/22,2022/23\nUse,7,8,9"],
  ["as letters", "Year,Use\n2020–21,7\n2021–22 s,8\n2022–23 f,9"],
  ["in footnotes", "Year,Use\n2020/21,7\n2021/22 1/,8\n2022/23²,9\n1/ Preliminary.\n² Projected."],
  ["on the values", "Year,Use\n2020/21,7\n2021/22,8 e\n2022/23,9 (f)"],
  ["in a column", "Year,Use,Status\n2020/21,7,Final\n2021/22,8,Estimate\n2022/23,9,Forecast"],
  ["by a month", "Year,Forecast month,Use\n2020/21,,7\n2021/22e,,8\n2022/23,Dec,5\n2022/23,Jan,9"],
])("estimates and projections may be marked %s", async (_, text) => {
  expect(await read(text)).toMatchObject({
    ...annual(2020, 2021, 2022),
    values: [7, 8, 9],
    estimates: years(2021),
    projections: years(2022),
  });
});

test.each([
  ["4.80-5.60", "Item,2020/21,2021/22,2022/23\nPrice,4.1,4.3,4.80-5.60"],
  ["$4.80 to $5.60", "Year,Price\n2020/21,$4.10\n2021/22,$4.30\n2022/23,$4.80 to $5.60"],
  ["2022/23 Budget", "Item,2020/21,2021/22,2022/23 Budget\nPrice,4.1,4.3,5"],
])("%s is left out of a history, with a warning", async (cell, text) => {
  const { values, warnings } = await read(text);
  expect(values).toEqual([4.1, 4.3]);
  expect(warnings).toContainEqual(expect.stringContaining(`"${cell}"`));
});

test.each([
  ["Million bushels", "Year,Use (Million bushels)\n2020,7\n2021,8"],
  ["1,000 metric tons", 'Rye\n"(1,000 metric tons)"\nYear,Use\n2020,7\n2021,8'],
  ["1000 MT", "Year,Unit_Description,Value\n2020,(1000 MT),7\n2021,(1000 MT),8"],
  ["1,000 t", "TIME_PERIOD,OBS_VALUE,UNIT_MEASURE,UNIT_MULT\n2020,7,t,3\n2021,8,t,3"],
  ["BU", 'Year,Data Item,Value\n2020,"RYE, MEASURED IN BU",7\n2021,"RYE, MEASURED IN BU",8'],
  [undefined, "Year,Head office\n2020,7\n2021,8"],
])("the unit %s is remembered", async (unit, text) => {
  expect((await read(text)).unit).toBe(unit);
});

test("a heading may say when plain years start", async () => {
  expect((await read("Year beginning October 1,Use\n2020,7\n2021,8")).marketingYear).toEqual({
    firstMonth: 10,
  });
});

test("frequency chooses among rows, by any of its names", async () => {
  const text = "Item,2018,2019,2020,2018M1,2018M2,2018M3\nTin,1,2,3,,,\nTin,,,,4,5,6";
  const valuesAt = async (condition) => (await read(text, { where: [condition] })).values;
  expect(await valuesAt("frequency=monthly")).toEqual([4, 5, 6]);
  expect(await valuesAt("freq=M")).toEqual([4, 5, 6]);
  expect(await valuesAt("frequency=yearly")).toEqual([1, 2, 3]);
  await expect(valuesAt("frequency=often")).rejects.toMatchObject(refusal(/takes one of "daily"/));
});

test.each(["unit,EUR\nunit multiplier,one", "Country,Zenda\nAggregation,average"])(
  "a series is named by its heading, and not by the metadata %j under it",
  async (metadata) => {
    const { series } = await inspectFile(bytesOf(`,Zinc\n${metadata}\n2020-01,7\n2020-02,8`), "f.csv");
    expect(series.map(({ label }) => label)).toEqual(["Zinc"]);
  },
);

test("names may be typed without their accents", async () => {
  const text = lines(
    "Año,País,Eröffnung,Clôture",
    [2020, 2021].map((year) => [`${year},Türkiye,1,2`, `${year},Côte d’Ivoire,3,4`]),
  );
  const first = async (column) => (await read(text, { column, where: ["pais=cote d'ivoire"] })).values[0];
  expect([await first("cloture"), await first("eroffnung"), await first("eroeffnung")]).toEqual([4, 3, 3]);
});

test("words that another sheet has in its title too get a warning", async () => {
  const rows = (...labels) =>
    [2020, 2021, 2022].flatMap((year) => labels.map((label) => [label, year, 1, 2]));
  const heading = ["Crop", "Year", "Stocks", "Use"];
  const book = workbook({
    Abroad: [heading, ...rows("Rye", "Oats")],
    Home: [["Rye"], heading, ...rows("All")],
  });
  const { source, warnings } = await read(book, { column: "rye stocks" });
  expect([source, warnings]).toEqual([
    expect.stringContaining("Abroad"),
    [expect.stringContaining("Home: Stocks")],
  ]);
});

test("advice names the options of a file by its role", async () => {
  const refused = await read("To,Year,V\nA,2020,1\nB,2020,2\nA,2021,3\nB,2021,4", { role: "area" }).catch(
    (error) => error,
  );
  expect(refused.options).toEqual(["areaColumn", "areaWhere"]);
});
