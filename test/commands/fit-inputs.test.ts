import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { carryoverJson, referenceFile, referenceTest, runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { dearStorage, madePrice, plain, priceCsv, runFit, runForecast } from "./fit-prices.ts";

test("prices from another file or other rows never replace results under a name that nobody chose", {
  tags: "slow",
}, async () => {
  const cwd = scratchFolder();
  const fit = async (file, shift, ...args) => {
    mkdirSync(join(cwd, dirname(file)), { recursive: true });
    writeFileSync(join(cwd, file), priceCsv({ heading: "Close", price: (t) => madePrice(t + shift) }));
    const options = ["--prices", file, ...plain, "--starts", "1", "--jobs", "1", ...args];
    const { files, warnings } = await carryoverJson(["fit", ...options], { cwd });
    return [basename(files.page), warnings.length];
  };
  const page = () => readFileSync(join(cwd, "reports/fit/close.html"), "utf8");
  expect(await fit("tin.csv", 0)).toEqual(["close.html", 0]);
  const first = page();
  expect(await fit("lead.csv", 1)).toEqual(["lead-close.html", 1]);
  expect(await fit("old/lead.csv", 0)).toEqual(["lead-close-2.html", 1]);
  expect(await fit("lead.csv", 0)).toEqual(["lead-close.html", 1]);
  expect(page()).toBe(first);
  expect(await fit("tin.csv", 1)).toEqual(["close.html", 0]);
  // Results that were saved before origins were recorded are told apart by the name of their file.
  rmSync(join(cwd, "reports/fit/.origins"), { recursive: true });
  expect(await fit("lead.csv", 0)).toEqual(["lead-close.html", 1]);
  expect(await fit("tin.csv", 0)).toEqual(["close.html", 0]);
  expect(await fit("lead.csv", 0, "--name", "Close")).toEqual(["close.html", 0]);
  expect(await fit("tin.csv", 0)).toEqual(["tin-close.html", 1]);
});

test("doubts about the data and the options reach the terminal, and those about the data reach the page", async () => {
  const cwd = scratchFolder();
  const index = (t) => (t < 61 ? 108 : 100) * 1.002 ** t;
  writeFileSync(
    join(cwd, "index.csv"),
    priceCsv({ heading: "index", perYear: 12, count: 144, price: index }),
  );
  const args = ["--deflator", "index.csv", ...plain.slice(1), "--column", "lead", "--column", "tin"];
  const { stderr } = await runFit(priceCsv(), args, cwd);
  expect(stderr).toContain('--column takes one value, so the last is used: "tin", and not "lead".');
  for (const text of [stderr, readFileSync(join(cwd, "reports/fit/tin.html"), "utf8")])
    expect(text).toContain("it falls by 7% in 1990M02");
});

test("with a gap, a fit is offered the longest stretch and a forecast the latest", async () => {
  const without = (period) =>
    priceCsv({ firstYear: 1990, count: 100 }).replace(new RegExp(`${period}.*\n`), "");
  expect((await runFit(without("2005Q1"))).stderr).toContain("--from 1990Q1 --to 2004Q4.");
  expect((await runForecast(without("2005Q1"))).stderr).toContain(
    "latest unbroken stretch with --from 2005Q2.",
  );
  expect((await runForecast(without("2012Q4"))).stderr).toMatch(
    /Fill the gap: .* only 8 of the 30 that a forecast needs.\n/,
  );
});

referenceTest(
  "the reference cases of a rebased deflator and a wild last price warn",
  { tags: "slow" },
  async () => {
    const quick = ["--rate", "2%", ...dearStorage, "--starts", "1", "--horizon", "1", "--jobs", "1"];
    const remarks = async (name, ...args) =>
      (await runCarryover(["forecast", "--prices", referenceFile(`data/cases/${name}`), ...args, ...quick]))
        .stderr;
    expect(await remarks("rebased-deflator.csv", "--column", "price", "--deflator-column", "cpi")).toContain(
      "falls by 32% in 2014Q1",
    );
    expect(await remarks("last-outlier.csv", "--real")).toContain("is 3.5 times that of 2016Q3");
  },
);
