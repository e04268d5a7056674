import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { limits, readQuarterlyInput } from "../src/index.ts";
import { bytesOf, csv, days, months, read, refusal } from "./samples.ts";

const daily = days("1962-01-02", "1962-06-29");
const clean = csv(daily);
const zipped = zipSync({ "a.csv": bytesOf(clean) }, { level: 0 });
const halfConverted = daily.map(([date, value]) => [
  date.replace(/(.*)-(.*)-(.*)/, Number(date.slice(8)) > 12 ? "$3/$2/$1" : "$1-$3-$2"),
  value,
]);

test.each([
  ["several series", "date,A,B\n2001,1,2\n2002,3,4", /rates.csv, line 1: .*2 series.*column:\n {2}A\n {2}B$/],
  [
    "undecidable dates",
    "date,v\n1/2/1962,1\n1/3/1962,2\n1/4/1962,3",
    /line 2: "1\/2\/1962" could have.*YYYY-MM-DD/,
  ],
  ["both orders", "date,v\n13/2/1962,1\n2/14/1962,2", /line 2: .*day first.*line 3 has the month first/],
  ["dates that a spreadsheet half converted", csv(halfConverted), /line 11: .*may have swapped/],
  ["shuffled two-digit years", "d,v\nJan-62,1\nJan-64,2\nJan-63,3", /line 4: .*no century/],
  [
    "a date that does not exist",
    clean.replace("1962-02-28", "1962-02-30"),
    /line 43: "1962-02-30" is not a date/,
  ],
  ["a mistyped first date", clean.replace("1962-01-02", "1962-01-0x"), /line 2: .*not a date/],
  ["a mistyped last date", clean.replace("1962-06-29", "1962-06-2x"), /line 130: .*not a date/],
  ["a stray number among dates", clean.replace("1962-01-04", "19620"), /line 4: "19620" is not a date/],
  ["a value without a date", clean.replace("1962-01-04", ""), /line 4: the value has no date/],
  [
    "decimal years that are no months",
    "t,v\n1962.25,1\n1962.27,2\n1962.29,3",
    /line 3: "1962.27" is not a date/,
  ],
  ["a mistyped value", clean.replace("3.37", "4.1x"), /line 3: "4.1x" is not a number. Fix/],
  ["a mistyped first value", clean.replace("3.00", "three"), /line 2: "three" is not a number/],
  ["an infinite value", clean.replace("3.37", "1e999"), /line 3: "1e999" is not a number/],
  ["an unquoted decimal comma", clean.replace("3.37", "3,37"), /line 3: .*more cells/],
  ["one decimal comma", clean.replace("3.37", '"3,37"'), /line 3: .*decimal mark/],
  ["one row with another delimiter", clean.replace(",3.37", ";3.37"), /line 3: .*one delimiter/],
  [
    "dates of an unknown form",
    "t,v\nspring 62,4500.5\nfall 62,4503.5\nspring 63,4501.5",
    /line 3, "fall 62" is not a date/,
  ],
  ["values that are all text", "t,v\n1962-01,high\n1962-02,low", /line 3, "low" is not a number/],
  [
    "split years over calendar months",
    "Year,Jan,Feb,Mar\n1975/76,1,2,3\n1976/77,4,5,6",
    /line 2: "1975\/76" spans two years/,
  ],
  [
    "months under spaces that start late",
    "Year Jan Feb Mar\n1975 2 3\n1976 4 5 6",
    /line 2: .*spaces do not show/,
  ],
  [
    "a year that is not one",
    "Year,Month,v\n1975,Jan,1\n19x5,Feb,2\n1975,Mar,3",
    /line 3: "19x5" is not a date/,
  ],
  ["damaged Parquet", "PAR1\x15 and no more", /damaged or encrypted Parquet/],
  [
    "weeks by their numbers",
    `Year,Week\n${Array.from({ length: 104 }, (_, at) => `${2001 + Math.floor(at / 52)},${(at % 52) + 1}`).join("\n")}`,
    /Most dates have about 52 values.*a week's number/,
  ],
  ["conflicting duplicates", `${clean}\n1962-01-03,9`, /line 131: .*1962-01-03.*9 here, but 3.37 on line 3/],
  ["an irregular series", csv(months(1962, 9, String, 6)), /typically 18\d days apart/],
  ["an error page", "\n<!DOCTYPE html><title>403</title>", /rates.csv, line 1: .*HTML.*Download/],
  ["JSON", '{"error_code":400}', /JSON/],
  ["an empty file", "", /is empty/],
  ["a heading alone", "date,value\n", /no rows with a date and a number/],
  ["a binary file", Uint8Array.of(137, 80, 78, 71, 0, 0, 0, 1), /not text/],
  ["a truncated zip", zipped.subarray(0, 900), /damaged/],
  ["a zip with a changed digit", zipped.with(Buffer.from(zipped).indexOf("3.37"), 52), /damaged/],
  ["a damaged workbook", Buffer.from("d0cf11e0a1b11ae10102", "hex"), /damaged/],
])("refuses %s", async (_, contents, pattern) => {
  await expect(read(contents)).rejects.toMatchObject(refusal(pattern));
});

test("refuses input beyond each limit", async () => {
  await expect(read(new Uint8Array(limits.fileBytes + 1))).rejects.toMatchObject(refusal(/limit of 50 MB/));
  await expect(read("1\n".repeat(limits.rows + 1))).rejects.toMatchObject(refusal(/500,000 rows/));
  await expect(read(`2001${",1".repeat(limits.columns)}`)).rejects.toMatchObject(refusal(/2,000 columns/));
  const items = Array.from({ length: 51 }, (_, at) =>
    [2001, 2002].map((year) => `${year},item ${at}${",1.5".repeat(1998)}`),
  );
  await expect(read(items.flat().join("\n"))).rejects.toMatchObject(refusal(/100,000 series.*where/));
  await expect(read(gzipSync(new Uint8Array(limits.fileBytes + 1), { level: 1 }))).rejects.toMatchObject(
    refusal(/50 MB unpacked/),
  );
  const many = Object.fromEntries(Array.from({ length: 1001 }, (_, at) => [`${at}.csv`, new Uint8Array()]));
  await expect(read(zipSync(many))).rejects.toMatchObject(refusal(/1000 files/));
});

test("refuses a zip that unpacks beyond the limit, whatever size it states", { tags: "slow" }, async () => {
  const zip = Buffer.from(zipSync({ "a.csv": new Uint8Array(limits.unpackedBytes + 1) }, { level: 1 }));
  await expect(read(zip)).rejects.toMatchObject(refusal(/100 MB unpacked/));
  zip.writeUInt32LE(10, zip.lastIndexOf("PK\x01\x02") + 24);
  await expect(read(zip)).rejects.toMatchObject(refusal(/100 MB unpacked/));
});

test("a damaged file is read or refused, and never crashes the reader", async () => {
  const edits = fc.array(fc.tuple(fc.nat(120), fc.constantFrom(...'\n\t ,;"-/.0139QMe%')), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const characters = [...clean.slice(0, 120)];
      for (const [at, character] of changes) characters[at] = character;
      const outcome = await read(characters.join("")).then(
        ({ values }) => values.length > 0 && values.every(Number.isFinite),
        (error) => error.exitCode === 2,
      );
      expect(outcome).toBe(true);
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test("a column is chosen by a whole name before a part of one", async () => {
  const file =
    'year,Tin,Platinum **,"Rice, Thai 5% ","Rice, Thai 25%"\n,TIN,PLAT,RICE_05,RICE_25\n2001,1,2,3,4\n2002,1,2,3,4';
  for (const [column, value] of Object.entries({
    tin: 1,
    PLATINUM: 2,
    lati: 2,
    "rice thai 5%": 3,
    rice_25: 4,
  })) {
    expect((await read(file, { column })).values).toEqual([value, value]);
  }
  await expect(read(file, { column: "rice" })).rejects.toThrow(
    /2 series that match "rice".*\n.*RICE_05.*\n.*RICE_25]$/,
  );
  await expect(read(file, { column: "gold" })).rejects.toThrow(/no series.*\n {2}Tin\n {2}Platinum \[PLAT\]/);
});

test("among several series, only the very id that is wanted is read unasked", async () => {
  expect((await read("date,DGS10,dgs1\n2001,1,2\n2002,1,2", { wanted: "DGS1" })).values).toEqual([2, 2]);
  await expect(read("date,DGS10,RIFLGFCY01_N.B\n2001,1,2\n2002,1,2", { wanted: "DGS1" })).rejects.toThrow(
    /2 series/,
  );
});

const index = (at) => (30 * 1.003 ** at).toFixed(3);
const rate = (at) => (4 + 3 * Math.sin(at / 9)).toFixed(2);
const input = (id, value, heading) =>
  readQuarterlyInput(bytesOf(csv(months(1960, 240, value), heading)), "f.csv", id);

test.each([
  [
    "a CPI of zero",
    "CPIAUCNS",
    (at) => (at === 50 ? 0 : index(at)),
    /f.csv, line 52: the CPI must be positive/,
  ],
  ["a positive rate as the CPI", "CPIAUCNS", rate, /f.csv, line 2: .*inflation rate.*level/],
  ["a rate with deflation as the CPI", "CPIAUCNS", (at) => rate(at) - 2, /inflation rate/],
  ["gross inflation as the CPI", "CPIAUCNS", (at) => 1 + rate(at) / 100, /inflation rate/],
  ["an index as the yield", "DGS1", index, /f.csv, line 241: .*price index.*swapped/],
  ["an impossible yield", "DGS1", (at) => (at === 1 ? -999 : rate(at)), /line 3: -999 is not a yield/],
])("refuses %s", async (_, id, value, pattern) => {
  await expect(input(id, value)).rejects.toMatchObject(refusal(pattern));
});

test("labels reveal swapped files", async () => {
  await expect(input("CPIAUCNS", index, "date,TB3MS")).rejects.toThrow(/yield TB3MS.*swapped/);
  await expect(input("DGS1", rate, "date,CPIAUCNS")).rejects.toThrow(/swapped/);
});

test("yields that look like fractions get a warning, and those in percent none", async () => {
  expect((await input("DGS1", (at) => rate(at) / 100)).warnings).toEqual([
    expect.stringContaining("fractions"),
  ]);
  expect((await input("DGS1", rate)).warnings).toEqual([]);
});
