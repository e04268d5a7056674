import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { carryoverJson, runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { dearStorage, madePrice, plain, runFit } from "./fit-prices.ts";

const monthAt = (at, year = 2000) => new Date(Date.UTC(year, at)).toISOString().slice(0, 10);
const lines = (heading, count, row) =>
  [heading, ...Array.from({ length: count }, (_, at) => row(at)).flat()].join("\n");

function folderWith(files) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "raw"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return { cwd };
}

/** Corn has no June 2000, and doubles for a month in 2001. */
const long = lines("date,item,price", 24, (at) => [
  `${monthAt(at)},Oil,${60 + at}`,
  `${monthAt(at)},Corn,${at === 5 ? "" : at === 14 ? 628 : 300 + at}`,
]);

test("lists the series, and shows one with its ends, gaps and jumps", async () => {
  const place = folderWith({ "p.csv": long });
  const extent = { frequency: "monthly", from: "2000-01-01", to: "2001-12-01" };
  expect(await carryoverJson(["inspect", "p.csv"], place)).toEqual({
    series: [
      { label: "price: item=Oil", ...extent, count: 24 },
      { label: "price: item=Corn", ...extent, count: 23 },
    ],
    warnings: [],
  });
  expect((await runCarryover(["inspect", "p.csv"], place)).stdout).toMatch(
    /23 {2}price: item=Corn\n.*item: "Oil", "Corn"/s,
  );
  const corn = await carryoverJson(["inspect", "p.csv", "--where", "item=Corn"], place);
  expect(corn).toEqual(await carryoverJson(["inspect", "p.csv", "--column", "price: item=Corn"], place));
  expect([corn.observations[0], corn.observations.length]).toEqual([{ date: "2000-01-01", value: 300 }, 23]);
  expect((await runCarryover(["inspect", "p.csv", "--column", "corn"], place)).stdout).toMatch(
    /2000-01-01 +300 .*2001-12-01 +323 .*between 2000-05-01 and 2000-07-01.*2001-03-01, line 31: 628, beside 313/s,
  );
});

test("a series that cannot be read is listed with the reason, and refused when chosen", async () => {
  const place = folderWith({ "p.csv": long.replace("Oil,63", "Oil,6x") });
  const { series, warnings } = await carryoverJson(["inspect", "p.csv"], place);
  expect(series.map(({ count }) => count)).toEqual([0, 23]);
  expect(warnings).toEqual([expect.stringMatching(/item=Oil.*line 8: "6x" is not a number/)]);
  expect((await runCarryover(["inspect", "p.csv", "--column", "oil"], place)).status).toBe(2);
});

test("--out plots one series, and never replaces the file that is read", async () => {
  const place = folderWith({ "p.csv": long });
  const run = (...args) => runCarryover(["inspect", "p.csv", ...args], place);
  expect(await run("--out", "p.svg")).toMatchObject({ status: 2, stderr: expect.stringContaining("has 2") });
  expect((await run("--column", "corn", "--out", "p.svg")).status).toBe(0);
  const svg = readFileSync(join(place.cwd, "p.svg"), "utf8");
  expect(svg).toMatch(/>2001<.*>price: item=Corn</s);
  expect(svg).not.toMatch(/>2,00\d/);
  const brief = folderWith({ "p.csv": lines("date,p", 6, (at) => `${monthAt(at)},${60 + at}`) });
  await runCarryover(["inspect", "p.csv", "--out", "p.svg"], brief);
  expect(readFileSync(join(brief.cwd, "p.svg"), "utf8")).toContain(">Days since 2000-01-01<");
  expect((await run("--column", "corn", "--out", "./p.csv")).status).toBe(2);
  expect(readFileSync(join(place.cwd, "p.csv"), "utf8")).toBe(long);
});

test("estimate and the replication select in each file, and estimate says what it read", async () => {
  const rate = (at) => (4 + Math.sin(at / 9)).toFixed(2);
  const index = (at) => (100 * 1.003 ** at).toFixed(3);
  const place = folderWith({
    "raw/DGS1.csv": lines("date,land,yield", 240, (at) => [
      `${monthAt(at)},US,${rate(at)}`,
      `${monthAt(at)},UK,9`,
    ]),
    "raw/CPIAUCNS.csv": lines("date\tindex", 240, (at) => `${monthAt(at)}\t${index(at).replace(".", ",")}`),
  });
  const sample = ["--data", "raw", "--expectations", "lagged", "--from", "earliest", "--to", "latest"];
  const own = await runCarryover(
    ["estimate", ...sample, "--yield-where", "land=US", "--cpi-decimal", "comma"],
    place,
  );
  expect(own.stdout).toContain(`240 monthly values, from 4 on 2000-01-01 to ${rate(239)} on 2019-12-01`);
  expect(own.stdout).toContain("from 100 on 2000-01-01");
  const shared = await runCarryover(["estimate", ...sample, "--where", "land=US"], place);
  expect(shared.stdout).toBe(own.stdout);
  expect(shared.stderr).toMatch(/CPIAUCNS.csv has no column named land/);
  expect((await runCarryover(["estimate", ...sample], place)).stderr).toMatch(
    /--yield-where.*\n {2}land: "US", "UK"/,
  );
  expect((await runCarryover(["estimate", "--where", "land=US"])).status).toBe(2);
  const { status, stderr } = await runCarryover(
    ["replicate", "--data", "raw", "--where", "land=FR", "--jobs", "1"],
    place,
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("no row with land=FR")]);
});

test("advice about a yield or CPI file names only options that apply to it", async () => {
  const place = folderWith({
    "p.csv": lines("date,price", 48, (t) => `${monthAt(3 * t)},${madePrice(t)}`),
    "raw/CPIAUCNS.csv": long,
    "mixed.csv": `${lines("date,cpi", 48, (at) => `${monthAt(at)},${100 + at / 4}`)}\n2000,101`,
  });
  const { stderr } = await runCarryover(["fit", "--prices", "p.csv", "--data", "raw"], place);
  expect(stderr).toMatch(/2 series, and no single one is headed CPIAUCNS.*item=Corn/s);
  expect(stderr).not.toMatch(/--(where|column)/);
  expect((await runCarryover(["estimate", "--cpi", "mixed.csv"], place)).stderr).toContain(
    "use --cpi-where frequency=annual",
  );
});

test("fit takes a price and its deflator from a long table, in the decimal mark that is named", async () => {
  const thousands = (value) =>
    `${Math.floor(value / 1000)}.${String(Math.round(value) % 1000).padStart(3, "0")}`;
  const csv = lines("date;land;item;value", 48, (t) =>
    ["A", "B"].flatMap((land) => [
      `${monthAt(3 * t)};${land};tin;${thousands(100 * madePrice(t))}`,
      `${monthAt(3 * t)};${land};index;1.000`,
    ]),
  );
  const selection = [
    "--where",
    "land=A",
    "--where",
    "item=tin",
    "--decimal",
    "comma",
    "--deflator-column",
    "index",
  ];
  const { status, stdout, stderr } = await runFit(csv, [...plain.slice(1), ...selection]);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(
    /^Read A, tin from prices.csv: 48 quarterly values, from 2000 on 2000-01-01 to \d+ on 2011-10-01.\nRead A, index.* from 1000 on/,
  );
});

test("fit keeps a negative day with a warning, unless its quarter is negative or it is a zero", async () => {
  const dayAt = (at) => new Date(Date.UTC(2000, 0, 1 + at)).toISOString().slice(0, 10);
  const fit = (price) =>
    runFit(
      lines(
        "date,oil",
        2922,
        (at) => `${dayAt(at)},${at === 500 ? price : madePrice(Math.floor(at / 91.32))}`,
      ),
      plain,
    );
  expect(await fit(-37)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/line 502: .* -37. It is kept, since the mean of 2001Q2/),
  });
  for (const price of [-9999, 0]) {
    expect(await fit(price)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/line 502: .*positive/),
    });
  }
});

test("a balance sheet shows its unit, its marketing years, and which are estimated or projected", async () => {
  const place = folderWith({
    "b.csv":
      "Rye (July-June)\nMillion bushels\nItem,2020/21,2021/22 Est.,2022/23 Proj.\nCrop,7,8,9\nStocks,1,2,3",
  });
  expect((await carryoverJson(["inspect", "b.csv"], place)).series[1]).toMatchObject({
    label: "Stocks",
    unit: "Million bushels",
    marketingYear: { firstMonth: 7 },
    estimates: ["2021-01-01"],
    projections: ["2022-01-01"],
  });
  expect((await runCarryover(["inspect", "b.csv"], place)).stdout).toMatch(
    /Million bushels +marketing years from July, 1 estimated, 1 projected +Stocks/,
  );
  expect((await runCarryover(["inspect", "b.csv", "--column", "stocks"], place)).stdout).toMatch(
    /Unit: Million bushels\nIn marketing years from July.*\nEstimates: 2021\nProjections: 2022\n/,
  );
});

test("fit takes a rate that is dated by its changes as it takes the same rate on every day", {
  tags: "slow",
}, async () => {
  const dayAt = (at) => new Date(Date.UTC(1999, 10, 3 + at)).toISOString().slice(0, 10);
  const starts = Array.from({ length: 30 }, (_, at) => 140 * at + ((at * at * 17) % 90));
  const rate = (at) => (2 + 2 * Math.sin(at / 3)).toFixed(2);
  const place = folderWith({
    "p.csv": lines("date,price", 48, (t) => `${monthAt(3 * t)},${madePrice(t)}`),
    "steps.csv": lines("date,value", 30, (at) => `${dayAt(starts[at])},${rate(at)}`),
    "days.csv": lines(
      "date,value",
      4442,
      (at) => `${dayAt(at)},${rate(starts.findLastIndex((day) => day <= at))}`,
    ),
  });
  const quick = ["--real", ...dearStorage, "--states", "3", "--starts", "1", "--jobs", "1"];
  const fit = (file) => carryoverJson(["fit", "--prices", "p.csv", "--rates", file, ...quick], place);
  const [steps, days] = [await fit("steps.csv"), await fit("days.csv")];
  expect(steps.warnings).toContainEqual(expect.stringContaining("hold until the next"));
  expect(steps.logLikelihood).toBeCloseTo(days.logLikelihood, 8);
});

test("fit warns of a projection in its sample", async () => {
  const csv = lines("year,price", 40, (t) => `${1980 + t}${t === 39 ? " Proj." : ""},${madePrice(t)}`);
  const remarks = async (...args) => (await runFit(csv, [...plain, "--starts", "1", ...args])).stderr;
  expect(await remarks()).toMatch(/marks 2019 as projected.*--to\./);
  expect(await remarks("--to", "2018")).not.toContain("projected");
});
