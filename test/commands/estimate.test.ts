import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { paperVintage, referenceFile, referenceTest, runCarryover, scratchFolder } from "@carryover/testing";
import { zipSync } from "fflate";
import { expect, test } from "vitest";

const data = (path) => referenceFile(`data/${path}`);

async function estimate(args, options) {
  const { status, stdout, stderr } = await runCarryover(["estimate", "--json", ...args], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("in an empty folder, the shipped table gives the paper's estimate", async () => {
  const published = {
    observations: 241,
    from: "1962Q1",
    to: "2022Q1",
    persistence: expect.closeTo(0.9407, 4),
  };
  expect(await estimate([])).toMatchObject(published);
  const result = await estimate(["--data", paperVintage]);
  expect(result.persistence).toBeCloseTo(0.940726269972884, 10);
  expect(result.standardErrors.persistence).toBeCloseTo(0.0233, 4);
  expect((await runCarryover(["estimate", "--data", paperVintage])).stdout).toMatch(
    /persistence +0\.940726 +0\.0233/,
  );
});

referenceTest(
  "other publishers' files give the same estimate, in any time zone",
  { tags: "slow" },
  async () => {
    const files = [
      "--yield",
      data("forms/h15.csv"),
      "--yield-column",
      "1-year",
      "--cpi",
      data("forms/fred-title-block.xls"),
    ];
    const expected = await estimate(["--data", paperVintage, "--to", "2020Q4"]);
    for (const TZ of ["Pacific/Kiritimati", "America/Los_Angeles"]) {
      expect(await estimate([...files, "--to", "2020Q4"], { env: { TZ } })).toEqual(expected);
    }
  },
);

referenceTest(
  "a zip in data/raw is used, whether names or headings identify its series",
  { tags: "slow" },
  async () => {
    const [yields, cpi] = ["DGS1", "CPIAUCNS"].map((id) => readFileSync(data(`2024-11/${id}.csv`)));
    for (const members of [
      { "DGS1.csv": yields, "cpiaucns.csv": cpi },
      { "daily.csv": yields, "monthly.csv": cpi },
    ]) {
      const cwd = scratchFolder();
      mkdirSync(join(cwd, "data/raw"), { recursive: true });
      writeFileSync(join(cwd, "data/raw/fredgraph.zip"), zipSync(members));
      expect((await estimate(["--to", "latest"], { cwd })).to).toBe("2023Q4");
    }
  },
);

test.each([
  [["--yield", "none.csv"], /none.csv does not exist/],
  [["--cpi", "."], /is a folder/],
  [["--yield", "two.csv"], /two.csv, line 1: .*--yield-column:\n {2}A\n {2}B/],
  [["--cpi-column", "A"], /no file was given/],
  [["--from", "1950Q1"], /Too little history/],
  [["--expectations", "rational"], /real-time/],
])("%j exits 2 with its cause", async (args, pattern) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "two.csv"), "date,A,B\n2001Q1,1,2\n2001Q2,3,4\n");
  const finished = await runCarryover(["estimate", "--json", ...args], { cwd });
  expect(finished).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(pattern) });
});
