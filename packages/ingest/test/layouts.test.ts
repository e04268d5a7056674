import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { inspectFile } from "../src/index.ts";
import { bytesOf, contentOf, days, expected, months, read, refusal, short, workbook } from "./samples.ts";

const corn = months(2000, 36, (at) => (300 + 40 * Math.sin(at)).toFixed(2));
const oil = months(2000, 36, (at) => (60 + 9 * Math.cos(at)).toFixed(2));
const lateOil = months(2001, 48, (at) => (60 + 9 * Math.cos(at)).toFixed(2));
const yearly = months(1998, 14, (at) => corn[at][1], 12);
const quarterly = months(2000, 12, (at) => corn[at][1], 3);
const cropYears = months(2000, 44, (at) => corn[(at + 28) % 36][1]).slice(8);
const daily = days("2020-01-01", "2020-03-31");

const long = (month) =>
  new Date(Date.UTC(2000, month - 1)).toLocaleString("en", { month: "long", timeZone: "UTC" });
const fields = ([date, v], at) => {
  const [y, m, d] = date.split("-");
  return { date, y, m, d, v, at, o: oil[at % 36][1], mon: short(m), q: Math.ceil(m / 3) };
};
/** The rows that `format` gives for each observation. */
const each = (format, rows = corn) => rows.map(fields).flatMap(format);
const across = (format, rows = corn, delimiter = ",") => each(format, rows).join(delimiter);
const text = (...lines) => lines.flat().join("\n");
const byYear = (format, rows = corn) =>
  [0, 1, 2].flatMap((year) =>
    format(
      2000 + year,
      rows.slice(12 * year, 12 * year + 12).map(([, v]) => v),
      year,
    ),
  );
const names = corn.slice(0, 12).map((_, at) => short(at + 1));
const fromSeptember = [...names.slice(8), ...names.slice(0, 8)];
const grid = (lines) =>
  lines.split("\n").map((line) => line.split(",").map((cell) => (cell === "" ? null : Number(cell) || cell)));

/** By name: the file; then the selection, the right reading and the one warning, unless they are the default. */
const forms = {
  "a FRED workbook with a date column for each series": [
    workbook({
      README: grid("FRED Graph Observations\nCORN,Price of corn,Data Updated: 2024-01-05"),
      Monthly: grid(
        text(
          "observation_date,OIL,observation_date,CORN",
          each(({ date, v, at }) => `${date},${v},${corn[at] ?? ","}`, lateOil),
        ),
      ),
    }),
    { column: "CORN" },
  ],
  "Bloomberg's securities side by side": [
    text(
      "CL1 Comdty,,,C 1 Comdty,",
      "Dates,PX_LAST,,Dates,PX_LAST",
      each(({ date, v, at }) => `${date},${v},,${corn[at] ?? "#N/A N/A,#N/A N/A"}`, lateOil),
    ),
    { column: "C 1 Comdty" },
  ],
  ...Object.fromEntries(
    [
      ["t", ({ y, m }) => y + m],
      ["when", ({ y, m }) => `${y}.${m}`],
      ["Date.1", ({ date }) => Date.parse(date) / 864e5 + 25569],
    ].map(([heading, dateOf]) => [
      `a second table whose dates are bare numbers under "${heading}"`,
      [
        text(
          `Date,Oil,${heading},Corn`,
          each((row) => `${lateOil[row.at]},${dateOf(row)},${row.v}`),
        ),
        { column: "Corn" },
      ],
    ]),
  ),
  "a count of days among the values": [
    text(
      "date,Oil,stata,Corn",
      each(({ date, o, v }) => `${date},${o},${Date.parse(date) / 864e5 + 3653},${v}`),
    ),
    { column: "Corn" },
  ],
  "dates that are named after their series": [
    text(
      "Oil date,Corn date,Oil,Corn",
      each(({ date, o, v, at }) => `${lateOil[at][0]},${date},${o},${v}`),
    ),
    { column: "Corn" },
  ],
  "a second table that is dated by contract": [
    text(
      "Date,Oil,,Contract date,Corn",
      each(({ date, v, at }) => `${lateOil[at]},,${date},${v}`),
    ),
    { column: "Corn" },
  ],
  "a long table beside a plain one": [
    text(
      "Date,Tin,,Day,Item,Price",
      each(({ date, v, o }) => [`${date},Corn,${v}`, `${date},Oil,${o}`]).map(
        (row, at) => `${months(1990, 72)[at]},,${row}`,
      ),
    ),
    { where: ["Item=Corn"] },
  ],
  "a year beyond an empty column": [
    text(
      "Date,Oil,,Year,Corn",
      each(({ date, y, o, v }) => `${date},${o},,${y},${v}`),
    ),
    { column: "Corn" },
  ],
  ...Object.fromEntries(
    [
      ["date", ({ y, q }) => y + q],
      ["date", ({ y, q }) => `${q}Q${y}`],
      ["Year,Period", ({ y, q }) => `${y},${q}`],
    ].map(([heading, dateOf]) => [
      `quarters written ${dateOf({ y: "2000", q: 1 })}`,
      [
        text(
          `${heading},p`,
          each((row) => `${dateOf(row)},${row.v}`, quarterly),
        ),
        {},
        ["quarterly", quarterly],
      ],
    ]),
  ),
  "a last year that is an estimate": [
    text(
      "Year,p",
      each(({ y, v, at }) => `${y}${at === 13 ? "e" : ""},${v}`, yearly),
    ),
    {},
    ["annual", yearly],
  ],
  "marketing years that each lack another month": (() => {
    const rows = cropYears.filter((_, at) => ![0, 13, 35].includes(at));
    const lines = each(({ y, m, v }) => `${y - (m < 9)},${m},${v}`, rows);
    return [text("Year,Month,p", lines), {}, ["monthly", rows], /start in September/];
  })(),
  "marketing years whose months are sorted from January": [
    text(
      "Marketing year,Month,p",
      each(({ y, m, v }) => `${y},${m},${v}`),
    ),
    {},
    undefined,
    /"2000" is read as January 2000 to December 2000/,
  ],
  "marketing years as subtitles of their months": [
    text(
      "Period,p",
      each(({ y, m, mon, v }) => [...(m === "09" ? [`${y}/${+y + 1},`] : []), `${mon},${v}`], cropYears),
    ),
    {},
    ["monthly", cropYears],
  ],
  "marketing years above months": [
    text(
      "Period,p",
      ["1999/00,1", "2000/01,2", "2001/02,3"],
      each(({ y, m, v }) => `${y}-${m},${v}`),
    ),
    {},
    undefined,
    /leaves out 3 of its values.*"1999\/00"/,
  ],
  "months above days": [
    text(
      "Period,p",
      each(({ y, m, v }) => `${y}-${m},${v}`),
      daily.map(String),
    ),
    {},
    ["daily", daily],
    /leaves out 36 .*frequency=monthly/,
  ],
  "a column that names the frequency": [
    text(
      "FREQUENCY,TIME,Value",
      each(({ y, v }) => `A,${y},${v}`, yearly),
      each(({ y, m, v }) => `M,${y}-${m},${v}`),
    ),
    { column: "Value: FREQUENCY=M" },
  ],
  "two subtitles over dates that run on": [
    text("date,p", "Corn", corn.slice(0, 18).map(String), "Oats", corn.slice(18).map(String)),
    {},
    undefined,
    /before and after "Oats"/,
  ],
  "aligned text with empty cells": [
    text(
      "Date          Corn     Oil",
      each(({ date, v, o, at }) => date + (at < 5 ? "" : v).padStart(8) + o.padStart(8)),
    ),
    { column: "Corn" },
    ["monthly", corn.slice(5)],
  ],
  "values before their dates": [
    text(
      "Corn,Date,Oil,Date",
      each(({ date, v, at }) => `${v},${date},${lateOil[at].toReversed()}`),
    ),
    { column: "Corn" },
  ],
  "a second table that starts lower": [
    text(
      "Date,Oil,,,",
      each(({ date, v, at }) => `${date},${v},,${at === 4 ? "Date,Corn" : (corn[at - 5] ?? ",")}`, lateOil),
    ),
    { column: "Corn" },
  ],
  "years beside days": [
    text(
      "Date,Oil,,,Corn",
      each(
        ({ date, v, at }) => `${date},${v},,${yearly[at]?.[0].slice(0, 4) ?? ""},${yearly[at]?.[1] ?? ""}`,
        daily,
      ),
    ),
    { column: "Corn" },
    ["annual", yearly],
  ],
  "an expiry date between the values": [
    text(
      "Date,Open,Expiry,Close",
      each(({ date, v, o, at }) => `${date},${o},${lateOil[at][0]},${v}`),
    ),
    { column: "Close" },
  ],
  "a year column between the values": [
    text(
      "Date,Open,Year,Close",
      each(({ date, v, o, y }) => `${date},${o},${y},${v}`),
    ),
    { column: "Close" },
  ],
  "tables one above the other": [
    text("Oil", "Date,Price", oil.map(String), "", "Corn", "Date,Price", corn.map(String)),
    { column: "Corn" },
  ],
  "tables under one heading": [
    text("Date,Price", "Oil", oil.map(String), "Corn", corn.map(String)),
    { column: "Corn" },
  ],
  "a note after the first row": [
    text("Date,Price", String(corn[0]), "New method", corn.slice(1).map(String)),
  ],
  "pages with a heading each": [
    text("Date,Price", corn.slice(0, 9).map(String), "Page 2", "Date,Price", corn.slice(9).map(String)),
    {},
    undefined,
    /line 11: .*"Page 2"/,
  ],
  "the World Bank's indicators": [
    text(
      '"Data Source","World Development Indicators",',
      '"Last Updated Date","2024-06-28",',
      `Country Name,Country Code,Indicator Name,${across(({ y }) => y, yearly)},`,
      `Aruba,ABW,Prices${",".repeat(15)}`,
      `Chad,TCD,Prices,${across(({ v }) => v, yearly)},`,
      `Mali,MLI,Prices,${across(({ o }) => o, yearly)},`,
    ),
    { where: ["Country Code=TCD"] },
    ["annual", yearly],
  ],
  "the World Bank's DataBank": [
    text(
      `Series Name,Country Name,1990 [YR1990],${across(({ y }) => `${y} [YR${y}]`, yearly)}`,
      `Prices,Chad,..,${across(({ v }) => v, yearly)}`,
      ",,,",
      "Data from database: WDI,,",
    ),
    {},
    ["annual", yearly],
  ],
  "the IMF's outlook": [
    text(
      `WEO Country Code\tCountry\tUnits\t${across(({ y }) => y, yearly, "\t")}\tEstimates Start After`,
      ...["Chad", "Mali", "Peru"].map(
        (name, at) =>
          `${628 + at}\t${name}\tIndex\t${across(({ v, o }) => (at ? o : v), yearly, "\t")}\t${2008 + at}`,
      ),
    ),
    { column: "Chad" },
    ["annual", yearly],
  ],
  "Eurostat's gzipped table": [
    gzipSync(
      text(
        `freq,unit,geo\\TIME_PERIOD\t1999-12 \t${across(({ y, m }) => `${y}-${m} `, corn, "\t")}`,
        `M,I15,DE\t: \t${across(({ o }) => `${o} `, corn, "\t")}`,
        `M,I15,FR\t: c\t${across(({ v, at }) => `${v} ${at > 30 ? "p" : ""}`, corn, "\t")}`,
      ),
    ),
    { where: ["geo=FR"] },
  ],
  "Eurostat's workbook, with a column of flags after each date": [
    workbook({
      "Sheet 1": grid(
        text(
          "Dataset:,Prices",
          `TIME,${across(({ y, m }) => `${y}-${m},`)}`,
          "GEO (Labels)",
          `Spain,${across(({ o }) => `${o},`)}`,
          `France,${across(({ v }) => `${v},p`)}`,
          "Special value",
          ":,not available",
        ),
      ),
    }),
    { column: "France" },
  ],
  "the EIA's outlook, with years above months": [
    text(
      `,,${across(({ y, m }) => (m === "01" ? y : ""))}`,
      `,,${across(({ mon }) => mon)}`,
      "Prices",
      `WTIPUUS,Crude oil,${across(({ o }) => o)}`,
      `CORNUS,Corn,${across(({ v }) => v)}`,
    ),
    { column: "corn" },
  ],
  "the EIA's workbook": [
    workbook({
      Contents: grid("Worksheet Name,# Of Series,Frequency,Latest Data for\nData 1,1,Monthly,12/2002"),
      "Data 1": grid(
        text(
          "Back to Contents,Data 1: Corn",
          "Sourcekey,RCORN",
          "Date,Corn",
          each(({ y, m, v }) => `${y}-${m}-15,${v}`),
        ),
      ),
    }),
  ],
  "the EIA's review": [
    text(
      "MSN,YYYYMM,Value,Column_Order,Description",
      "CORN,199913,Not Available,1,Corn",
      each(({ y, m, v, o }) => [`CORN,${y}${m},${v},1,Corn`, `OIL,${y}${m},${o},2,Oil`]),
      "CORN,200013,9,1,Corn",
    ),
    { where: ["MSN=CORN"] },
    undefined,
    /mixes frequencies.*"200013"/,
  ],
  "SDMX, as from the OECD and the ECB": [
    text(
      "DATAFLOW,REF_AREA,Reference area,TIME_PERIOD,OBS_VALUE,OBS_STATUS,UNIT_MULT,BASE_PER",
      each(({ y, m, v, o, at }) => [
        `P(1.0),FRA,France,${y}-${m},${v},${at % 5 ? "A" : "E"},0,2015`,
        `P(1.0),ESP,Spain,${y}-${m},${o},A,0,2010`,
      ]).sort((a, b) => a.at(-11).localeCompare(b.at(-11))),
    ),
    { column: "France" },
  ],
  "FAOSTAT's long table": [
    text(
      "Area Code,Area,Item Code,Item,Element Code,Year Code,Year,Months Code,Months,Unit,Value,Flag",
      each(({ y, m, v, o, at }) => [
        `231,Chad,56,Maize (corn),5530,${y},${y},70${m},${long(m)},LCU,${v},${at % 4 ? "A" : "I"}`,
        `231,Chad,1717,Wheat,5530,${y},${y},70${m},${long(m)},LCU,${o},A`,
      ]),
      "231,Chad,56,Maize (corn),5530,2000,2000,7021,Annual value,LCU,9,A",
    ),
    { where: ["item=maize corn"] },
    undefined,
    /mixes frequencies.*"Annual value" on line 74/,
  ],
  "FAOSTAT's wide table, with months down and years across": [
    text(
      "Area Code,Item,Months Code,Months,Y2000,Y2000F,Y2001,Y2001F,Y2002,Y2002F",
      each(
        ({ m, at }) =>
          [
            ["Maize", corn],
            ["Wheat", oil],
          ].map(
            ([item, rows]) =>
              `231,${item},70${m},${long(m)},${[0, 12, 24].map((from) => `${rows[from + at][1]},A`)}`,
          ),
        corn.slice(0, 12),
      ),
    ),
    { where: ["Item=Maize"] },
  ],
  "the World Food Programme's markets": [
    text(
      "date,admin1,market,latitude,longitude,commodity,priceflag,price,usdprice",
      "#date,#adm1+name,#loc+market+name,#geo+lat,#geo+lon,#item+name,#item+price+flag,#value,#value+usd",
      each(({ y, m, v, o, at }) => [
        `${y}-${m}-15,Lac,Bol,13.4,14.7,Maize,${at % 3 ? "actual" : "aggregate"},${v},${o}`,
        `${y}-${m}-15,Lac,Bol,13.4,14.7,Rice,actual,${o},1`,
        `${y}-${m}-15,Kanem,Mao,14.1,15.3,Maize,actual,${o},2`,
      ]),
    ),
    { column: "price", where: ["market=Bol", "commodity=Maize"] },
  ],
  "the USDA's Quick Stats": [
    text(
      "Program,Year,Period,Week Ending,State,State ANSI,watershed_code,Data Item,Value,CV (%)",
      "SURVEY,2003,JAN,,IOWA,19,00000000,CORN, (D),",
      "SURVEY,2002,MARKETING YEAR,,IOWA,19,00000000,CORN,9,",
      each(({ y, mon, v, o }) => [
        `SURVEY,${y},${mon.toUpperCase()},,IOWA,19,00000000,CORN,${v},`,
        `SURVEY,${y},${mon.toUpperCase()},,OHIO,39,00000000,CORN,${o},`,
      ]).sort(),
    ),
    { where: ["State=Iowa"] },
    undefined,
    /"MARKETING YEAR"/,
  ],
  "the USDA's supply and distribution": [
    text(
      "Commodity_Code,Country_Name,Market_Year,Calendar_Year,Month,Attribute_ID,Attribute_Description,Value",
      each(
        ({ y, v, o, at }) => [
          `0440000,Chad,${y},${at < 9 ? 2006 : 2012},0${at < 9 ? 7 : 4},028,Production,${v}`,
          `0440000,Chad,${y},${at < 9 ? 2006 : 2012},0${at < 9 ? 7 : 4},176,Ending Stocks,${o}`,
        ],
        yearly,
      ),
    ),
    { where: ["Attribute_Description=Production"] },
    ["annual", yearly],
  ],
  "the USDA's yearbook, with each commodity named once": [
    text(
      `Commodity,Mkt year,${fromSeptember},Wt avg`,
      byYear((y, row, at) => `${at ? "" : "Oats"},${y}/0${at + 1},${row},9`, oil),
      byYear((y, row, at) => `${at ? "" : "Corn"},${y}/0${at + 1},${row},9`, cropYears),
    ),
    { column: "Corn" },
    ["monthly", cropYears],
  ],
  "marketing years under titles": [
    text(
      `Year,${fromSeptember}`,
      "Oats",
      byYear((y, row) => `${y}/${y + 1},${row}`, oil),
      "Corn",
      byYear((y, row) => `${y}/${y + 1},${row}`, cropYears),
    ),
    { column: "Corn" },
    ["monthly", cropYears],
  ],
  "marketing years down a column, newest first": [
    text(
      "Year,Month,Price",
      each(({ mon, v, at }) => `${2000 + Math.floor(at / 12)},${mon},${v}`, cropYears).toReversed(),
    ),
    {},
    ["monthly", cropYears],
    /start in September.*September 2002 to August 2003/,
  ],
  "marketing years across": [
    text(
      "Month,2000/01,2001/02,2002/03",
      fromSeptember.map((name, at) => `${name},${[0, 12, 24].map((from) => cropYears[from + at][1])}`),
    ),
    {},
    ["monthly", cropYears],
  ],
  "annual marketing years": [
    text(
      "Year,Price",
      each(({ y, v, at }) => `${y}/${String(+y + 1).slice(2)}${at === 13 ? " 1/" : ""},${v}`, yearly),
    ),
    {},
    ["annual", yearly],
    /"1998\/99" is dated by its first year/,
  ],
  "a year that is written once": [
    text(
      "Year,Month,Price",
      each(({ y, m, mon, v }) => `${m === "01" ? y : ""},${mon},${v}`),
    ),
  ],
  "a row for the year above its months": [
    text(
      "Year,Month,Price",
      each(({ y, m, mon, v }) => [m === "01" ? [`${y},,`] : [], `,${mon},${v}`].flat()),
    ),
  ],
  "years and months in one column": [
    text(
      "Period,Price",
      each(({ y, m, mon, v }) => [m === "01" ? [`${y},9`] : [], `${mon},${v}`].flat()),
    ),
    {},
    undefined,
    /"2000" on line 2/,
  ],
  "a year before its first month": [
    text(
      "Period,Price",
      each(({ y, m, mon, v }) => `${m === "01" ? `${y} ` : ""}${mon},${v}`),
    ),
  ],
  "a year and month without headings": [
    text(
      ",,Price",
      each(({ y, m, v }) => `${y},${+m},${v}`),
    ),
  ],
  "a date merged over the rows of a long table": [
    workbook(
      {
        S: grid(
          text(
            "date,item,price",
            each(({ date, v, o }) => [`${date},Oil,${o}`, `,Corn,${v}`]),
          ),
        ),
      },
      { merges: corn.map((_, at) => `A${2 * at + 2}:A${2 * at + 3}`) },
    ),
    { column: "Corn" },
  ],
  "months in alphabetical order": [
    text(
      `year,${names.toSorted()}`,
      byYear((y, row) => `${y},${names.toSorted().map((name) => row[names.indexOf(name)])}`),
    ),
  ],
  "months by number": [
    text(
      "year,1,2,3,4,5,6,7,8,9,10,11,12",
      byYear((y, row) => `${y},${row}`),
    ),
    {},
    undefined,
    /read as months/,
  ],
  "two tables of months, each with its years": [
    text(
      `Oil${",".repeat(14)}Corn`,
      `Year,${names},,Year,${names}`,
      byYear((y, row) => `${y + 5},${row.map((v) => v / 2)},,${y},${row}`),
    ),
    { column: "Corn" },
  ],
  "quarters across": [
    text(
      "Year,Q1,Q2,Q3,Q4,Year",
      [0, 1, 2].map((at) => `${2000 + at},${across(({ v }) => v, quarterly.slice(4 * at, 4 * at + 4))},9`),
    ),
    {},
    ["quarterly", quarterly],
  ],
  "futures named by their months": [
    text(
      "Date,Mar 2003,Jun 2003,Sep 2003",
      each(({ date, v, o }) => `${date},${o},${v},${o}`),
    ),
    { column: "Jun 2003" },
  ],
  "the ONS's stacked frequencies": [
    text(
      "Title,Corn",
      "CDID,ZZ99",
      "Release date,13-11-2024",
      "Next release,18 December 2024",
      "Important notes,",
      each(({ y, o }) => `${y},${o}`, yearly),
      each(({ y, q, o }) => `${y} Q${q},${o}`, quarterly),
      each(({ y, mon, v }) => `${y} ${mon.toUpperCase()},${v}`),
    ),
    { column: "Corn" },
    undefined,
    /finest is read. That leaves out 26 of its values.*where frequency=quarterly/,
  ],
  "the quarters of stacked frequencies": [
    text(
      each(({ y, q, v }) => `${y} Q${q},${v}`, quarterly),
      each(({ y, mon, o }) => `${y} ${mon},${o}`),
    ),
    { where: ["frequency=quarterly"] },
    ["quarterly", quarterly],
  ],
  "Shiller's workbook": [
    workbook({
      Data: grid(
        text(
          ",S&P,Date,Long",
          "Date,P,Fraction,Rate",
          each(({ y, m, v, o }) => `${y}.${m},${o},${+y + (m - 0.5) / 12},${v}`),
        ),
      ),
    }),
    { column: "Rate" },
  ],
  "Shiller's months": [
    text(
      "Date,P",
      each(({ y, m, v }) => `${Number(`${y}.${m}`)},${v}`),
    ),
  ],
  "R's months": [
    text(
      '"","time","x"',
      each(({ y, m, v, at }) => `"${at + 1}",${(+y + (m - 1) / 12).toFixed(3)},${v}`),
    ),
  ],
  "R's table, with no heading over the row names": [
    text(
      '"date" "oil" "corn"',
      each(({ date, v, o, at }) => `"${at + 1}" ${date} ${o} ${v}`),
    ),
    { column: "corn" },
  ],
  "R's printed series": [
    text(
      `     ${names.join(" ")}`,
      byYear((y, row) => `${y} ${row.join(" ")}`),
    ),
  ],
  "quarters after a colon": [
    text(each(({ y, q, v }) => `${y}:${q},${v}`, quarterly)),
    {},
    ["quarterly", quarterly],
  ],
  "quarters after a point": [
    text(each(({ y, q, v }) => `${y}.${q},${v}`, quarterly)),
    {},
    ["quarterly", quarterly],
  ],
  "months before a point": [
    text(
      "Monat;Preis",
      each(({ y, m, v }) => `${m}.${y};${v.replace(".", ",")}`),
    ),
  ],
  "German months": [
    text(
      "Jahr;Monat;Preis",
      each(
        ({ y, m, v }) =>
          `${y};${new Date(2000, m - 1).toLocaleString("de", { month: "long" })};${v.replace(".", ",")}`,
      ),
    ),
  ],
  "yfinance's tickers": [
    text(
      "Price,Close,Close,Open,Open",
      "Ticker,CL=F,ZC=F,CL=F,ZC=F",
      "Date,,,,",
      each(({ date, v, o }) => `${date} 00:00:00-05:00,${o},${v},1${o},1${v}`),
    ),
    { column: "Close", where: ["Ticker=ZC=F"] },
  ],
  "pandas' merged headings": [
    workbook({
      Sheet1: grid(
        text(
          "Price,Open,,Close,",
          "Ticker,CL=F,ZC=F,CL=F,ZC=F",
          "Date",
          each(({ date, v, o }) => `${date},1${o},1${v},${o},${v}`),
        ),
      ),
    }),
    { column: "close zc=f" },
  ],
  "Investing.com's history": [
    text(
      '"Date","Price","Vol.","Change %"',
      each(({ y, m, v, o }) => `"${m}/01/${y}","${v}","${o}K","1.5%"`).toReversed(),
    ),
    { column: "Price" },
  ],
  "series told apart by a number": [
    text(
      "date,grade,settle",
      each(({ date, v, o }) => [`${date},1,${o}`, `${date},2,${v}`]),
    ),
    { where: ["grade=2"] },
  ],
  "two series end to end": [
    text(
      "date,item,price",
      each(({ date, v, at }) => `${date},${at < 20 ? "Corn" : "Oats"},${v}`),
    ),
    {},
    undefined,
    /line 22: "item" changes to "Oats"/,
  ],
};

const asBytes = (contents) => (typeof contents === "string" ? bytesOf(contents) : contents);

describe.each(Object.entries(forms))(
  "%s",
  (_, [contents, selection, reading = ["monthly", corn], warning]) => {
    test("is read exactly", async () => {
      const series = await read(contents, selection);
      expect(contentOf(series)).toEqual(expected(...reading));
      expect(series.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
    });

    test("has labels that each select their series", async () => {
      const { series } = await inspectFile(asBytes(contents), "f");
      expect(series.filter(({ problem }) => problem)).toEqual([]);
      expect(new Set(series.map(({ label }) => label)).size).toBe(series.length);
      for (const summary of series) {
        expect((await inspectFile(asBytes(contents), "f", { column: summary.label })).series).toEqual([
          summary,
        ]);
      }
    });
  },
);

test("a long table without a choice lists the fewest columns that tell its series apart", async () => {
  const [markets] = forms["the World Food Programme's markets"];
  await expect(read(markets)).rejects.toMatchObject(
    refusal(
      /6 series.*\n {2}price: market=Bol, commodity=Maize\n(.*\n)*.*where.*\n {2}market: "Bol", "Mao"\n {2}commodity: "Maize", "Rice"$/,
    ),
  );
  for (const [condition, pattern] of [
    ["market", /COLUMN=VALUE/],
    ["town=Bol", /no column named town.*"market"/],
    ["market=Paris", /no row with market=Paris.*"Bol", "Mao"/],
    ["frequency=annual", /no annual values.*monthly/],
  ]) {
    await expect(
      read(markets, { column: "price: market=Bol, commodity=Rice", where: [condition] }),
    ).rejects.toMatchObject(refusal(pattern));
  }
});

test.each([
  [
    "thousands without quotes",
    ["date,p", ...each(({ date, v }) => `${date},1,${v}`)],
    /line 2: .*more cells/,
  ],
  [
    "the same before another column",
    ["date,p,q", ...each(({ date, v }) => `${date},1,${v},0.5`)],
    /more cells/,
  ],
])("%s cannot be read", async (_, lines, pattern) => {
  await expect(read(text(lines), { column: "p" })).rejects.toMatchObject(refusal(pattern));
});

test.each([2, 24])("%i numbered periods a year are not taken for months", async (count) => {
  const rows = months(2000, 96).map(
    ([, v], at) => `${1950 + Math.floor(at / count)},${(at % count) + 1},${v}`,
  );
  await expect(read(text("Year,Period,p", rows))).rejects.toMatchObject(refusal(`${count} series`));
});

test("namesakes are told apart by their sheet, their unit or their place", async () => {
  const sheet = (rows) =>
    grid(
      text(
        ",Tin,Tin,Zinc,Zinc",
        ",($/mt),(c/lb),,",
        each(({ date, v }) => `${date},${v},1,2,3`, rows),
      ),
    );
  const book = workbook({ Nominal: sheet(oil), Real: sheet(corn) });
  expect((await inspectFile(book, "f")).series.slice(4).map(({ label }) => label)).toEqual([
    "Real: Tin [$/mt]",
    "Real: Tin [c/lb]",
    "Real: Zinc (line 3, column 4)",
    "Real: Zinc (line 3, column 5)",
  ]);
  const pair = workbook({ Nominal: [["", "Tin"], ...oil], Real: [["", "Tin"], ...corn] });
  expect(contentOf(await read(pair, { column: "tin, real" }))).toEqual(expected("monthly", corn));
  expect((await read(pair, { column: "tin" })).warnings).toEqual([
    expect.stringMatching(/Read "Nominal: Tin".*"Real: Tin"/),
  ]);
});

test.each([
  "#N/A Requesting Data...",
  "#N/A Invalid Security",
  "$$ER: E100",
  "..",
  ": c",
  "(NA)",
  "(D)",
  "[x]",
  "n.d.",
  "<NA>",
  "W",
  "x",
  "*",
  ".a",
  "\\N",
  "NULL",
])("%s is a missing value", async (marker) => {
  const series = await read(
    text(
      "date,v",
      each(({ date, v, at }) => `${date},${at % 9 ? v : marker}`),
    ),
  );
  expect(contentOf(series)).toEqual(
    expected(
      "monthly",
      corn.filter((_, at) => at % 9),
    ),
  );
});

describe("the decimal mark", () => {
  const file = (delimiter, cells, { date = (y) => `${y}-01-01`, heading = "p" } = {}) =>
    text(
      `t${delimiter}${heading}`,
      cells.map((cell, at) => date(2000 + at) + delimiter + cell),
    );
  const dotted = { date: (y) => `31.12.${y}` };
  const points = ["6.566", "7.215", "7.143"];
  const commas = points.map((cell) => `"${cell.replace(".", ",")}"`);

  test.each([
    ["three decimals in an ordinary file", file(",", points), 6.566],
    ["three decimals after a comma", file(";", commas), 6.566],
    ["a CPI between semicolons", file(";", points, { ...dotted, heading: "CPI" }), 6.566],
    ["a value that would jump", file(",", ["1.116", "1.043", "917"]), 1116],
    ["a value that would jump the other way", file(",", ["1.116", "1.043", "1"]), 1.116],
    [
      "another column's commas",
      file(
        ",",
        commas.map((cell) => `${cell},"1,5%"`),
        { heading: "p,q" },
      ),
      6.566,
    ],
    [
      "another column's points",
      file(
        ",",
        commas.map((cell) => `${cell},1.5%`),
        { heading: "p,q" },
      ),
      6566,
    ],
    ["numbers that a workbook stores", workbook({ S: grid(file(",", points, dotted)) }), 6.566],
  ])("is settled by %s", async (_, contents, first) => {
    const { values, warnings } = await read(contents, { column: "p" });
    expect([values[0], warnings]).toEqual([first, []]);
  });

  test.each([
    [file(";", points, dotted), 6566, 6.566],
    [file(";", points), 6.566, 6566],
    [file(",", commas), 6566, 6.566],
    [file("\t", commas), 6566, 6.566],
    [file(",", commas, dotted), 6.566, 6566],
  ])("is left open with both readings, until it is named (%#)", async (contents, first, other) => {
    const { values, warnings } = await read(contents);
    expect([values[0], warnings]).toEqual([
      first,
      [expect.stringContaining(`read as ${first}, but could be ${other}`)],
    ]);
    const [forOther, forFirst] = warnings[0].match(/(?<=decimal`? )(?!mark)\w+/g);
    expect(await read(contents, { decimal: forOther })).toMatchObject({ values: { 0: other }, warnings: [] });
    expect(await read(contents, { decimal: forFirst })).toMatchObject({ values: { 0: first }, warnings: [] });
  });
});
