import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { carryoverJson as json, runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { plain, priceCsv } from "./fit-prices.ts";

const tiny = ["--set", "rate.sd=0"];
const sweep = (costs) => ["sweep", ...tiny, "--vary", `storage.cost=${costs}`, "--jobs", "1"];
const moved = ({ warnings }) => warnings.filter((warning) => warning.startsWith("Moved"));

function folderWith(...paths) {
  const cwd = scratchFolder();
  for (const path of paths) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), `my ${path}`);
  }
  writeFileSync(join(cwd, "prices.csv"), priceCsv());
  return cwd;
}

const fit = (cv) => ["fit", "--prices", "prices.csv", "--starts", "1", "--jobs", "1", ...plain, "--cv", cv];

test.each([
  [["irf", ...tiny, "--out", "a.csv"], ["--shock", "50"], ["a.svg"]],
  [
    ["moments", ...tiny, "--out", "all"],
    ["--set", "storage.cost=0.1"],
    ["all/moments.csv", "all/moments.png"],
  ],
  [sweep("0,0.01"), ["--shock", "50"], ["sweep/sweep.parquet", "sweep/sweep.duckdb", "sweep/sweep.svg"]],
  [fit("0.05"), ["--cv", "0.1"], ["reports/fit/tin.toml", "reports/fit/tin.html"]],
  [["init", "thesis.tex", "--force"], ["--set", "name=Tin"], ["thesis.tex"]],
])("%j sets aside the user's files and edits, and replaces its own quietly", async (args, change, mine) => {
  const cwd = folderWith(...mine);
  const shelved = (number, path) =>
    readFileSync(join(cwd, path.replace(/[^/]*$/, `replaced/${number}/$&`)), "utf8");
  expect(moved(await json(args, { cwd }))).not.toEqual([]);
  for (const path of mine) expect(shelved(1, path)).toBe(`my ${path}`);

  const before = readFileSync(join(cwd, mine[0]));
  expect(moved(await json([...args, ...change], { cwd }))).toEqual([]);
  expect(readFileSync(join(cwd, mine[0])).equals(before)).toBe(false);

  writeFileSync(join(cwd, mine[0]), "edited");
  expect(moved(await json(args, { cwd }))).toHaveLength(1);
  expect(shelved(2, mine[0])).toBe("edited");
});

test("a file that is named as the output is replaced only if its extension fits", async () => {
  const cwd = folderWith("a.csv", "b.parquet", "c.toml", "my.toml");
  await json(sweep("0"), { cwd });
  const query = ["query", "select 1", "--out", "sweep", "--parquet"];
  for (const args of [
    ["irf", ...tiny, "--out", "a.csv"],
    [...query, "b.parquet"],
    ["init", "c.toml", "--force"],
    [...query, "d.pq"],
    [...query, "d.pq"],
  ])
    expect(moved(await json(args, { cwd }))).toEqual([]);
  for (const path of ["a.csv", "b.parquet", "c.toml"])
    expect(readFileSync(join(cwd, path), "utf8")).not.toBe(`my ${path}`);
  expect(await runCarryover([...query, "my.toml"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("my.toml, which is no Parquet file"),
  });
  expect(readFileSync(join(cwd, "my.toml"), "utf8")).toBe("my my.toml");
  expect(existsSync(join(cwd, "replaced"))).toBe(false);
});

test("a sweep without a figure removes the last sweep's", async () => {
  const cwd = scratchFolder();
  await json(sweep("0,0.01"), { cwd });
  const threeAxes = ["--vary", "harvest.cv=0.05", "--vary", "demand.price=1"];
  expect((await json([...sweep("0"), ...threeAxes], { cwd })).files).toHaveLength(2);
  expect(existsSync(join(cwd, "sweep/sweep.svg"))).toBe(false);
});

test
  .skipIf(process.platform === "win32")
  .each([
    [["irf", "--out", "link"]],
    [["irf", "--out", "link/a.csv"]],
    [[...sweep("0"), "--out", "link"]],
    [[...sweep("0"), "--cache", "link"]],
    [[...fit("0.05"), "--out", "link"]],
    [["replicate", "--out", "link"]],
    [["init", "link/a.toml"]],
    [["fetch", "--data", "link"]],
  ])("%j names a link that leads nowhere, before any work", async (args) => {
  const cwd = folderWith();
  symlinkSync("gone/away", join(cwd, "link"));
  expect(await runCarryover(args, { cwd })).toMatchObject({
    status: 2,
    stderr:
      "Error: link is a link to gone/away, which does not exist. Create that, or name another folder.\n",
  });
  expect(readdirSync(cwd).sort()).toEqual(["link", "prices.csv"]);
});
