import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { carryoverJson as json, runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";

const small = ["--set", "rate.method=rouwenhorst", "--set", "rate.states=5", "--horizon", "4"];

test.each([
  ["quarters", "quarter,bp\n2031Q2,0\n2031Q3,-50\n2031Q4,-100\n", [0, -50, -100]],
  ["months", "month,bp\n2031-05,30\n2031-06,30\n2031-07,60\n2031-08,60\n2031-09,60\n", [20, 60]],
  ["years", "year,bp\n2031,0\n2032,25\n", [0, 0, 0, 0, 25, 25, 25, 25]],
])("a file of %s gives the path of its means by quarter", async (_, text, path) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "path.csv"), text);
  const fromFile = await json(["irf", "--announce", "path.csv", ...small], { cwd });
  expect(fromFile.announced).toEqual(path);
  expect(fromFile.price).toEqual((await json(["irf", `--announce=${path}`, ...small])).price);
});

test("the path stands beside the responses in the table, and above them in the figure", async () => {
  const cwd = scratchFolder();
  const { stdout } = await runCarryover(["irf", "--announce=0,-100bp", ...small, "--out", "irf.csv"], {
    cwd,
  });
  expect(stdout).toMatch(/^period +announced_bp +price.*^ +2 +-100 /ms);
  expect(readFileSync(join(cwd, "irf.svg"), "utf8")).toMatch(/>Basis points<.*>Volatility</s);
});

test("--maturities gives today's response to each later period alone", async () => {
  const start = ["--availability", "all", ...small];
  const { maturities, price } = await json(["irf", "--maturities", "--shock", "50", ...start]);
  expect(maturities).toEqual([1, 2, 3, 4]);
  expect(price[2]).toBeCloseTo((await json(["irf", "--announce=0,0,50", ...start])).price[0], 8);
});

test.each([
  [["--announce=0,1%"], /For 1%, write 100/],
  [["--announce", "missing.csv"], /missing.csv/],
  [["--announce=-20000"], /takes the gross rate to zero/],
  [["--announce=100", "--set", "numerics.preset=paper"], /--announce goes beyond the paper/],
  [["--maturities", "--set", "numerics.preset=paper"], /--maturities goes beyond the paper/],
  [["--maturities", "--channels"], /--maturities' cannot be used with option '--channels/],
])("irf %j is refused with its cause", async (args, message) => {
  const { status, stderr } = await runCarryover(["irf", ...args, ...small]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("changes dated by the day are steps, and advice about their file names no flag that irf lacks", async () => {
  const cwd = scratchFolder();
  // Meetings that are three months apart are still no quarterly series.
  writeFileSync(join(cwd, "path.csv"), "date,bp\n2031-03-14,-50\n2031-06-18,-141\n2031-09-17,-141\n");
  expect((await json(["irf", "--announce", "path.csv", ...small], { cwd })).announced).toEqual([
    -10, -63, -141,
  ]);
  writeFileSync(join(cwd, "two.csv"), "date,bank,bp\n2031-03,A,1\n2031-03,B,2\n2031-04,A,1\n2031-04,B,3\n");
  const { stderr } = await runCarryover(["irf", "--announce", "two.csv", ...small], { cwd });
  expect(stderr).toMatch(/2 series, but only one can be used:\n {2}bp: bank=A\n {2}bp: bank=B\n$/);
});

test("a date without a value is warned of, since the path then starts at the next", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "path.csv"), "date,bp\n2031Q1,\n2031Q2,-50\n2031Q3,-100\n");
  expect(await json(["irf", "--announce", "path.csv", ...small], { cwd })).toMatchObject({
    announced: [-50, -100],
    warnings: [expect.stringContaining('line 2: "2031Q1" has no value')],
  });
});
