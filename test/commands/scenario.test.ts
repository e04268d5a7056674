import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { carryoverJson as json, runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";

const few = ["--set", "rate.states=11"];

test("solve, moments and irf give the reference numbers under their promised names", async () => {
  const [solved, moments, irf] = await Promise.all([json(["solve"]), json(["moments"]), json(["irf"])]);
  expect(solved.asymptoticYield).toBeCloseTo(0.00055075691336, 11);
  expect(solved.eulerError.max).toBeLessThan(-6);
  expect(solved.states).toHaveLength(101);
  expect(solved.states[50]).toMatchObject({
    rate: expect.closeTo(1.00623, 5),
    activity: 0,
    thresholdPrice: expect.closeTo(1.41185, 4),
    disposalThreshold: null,
  });
  expect(moments.price.cv).toBeCloseTo(0.24221, 4);
  expect(moments.stockoutProbability).toBeGreaterThan(0);
  expect(moments.priceRateCorrelation).toBeLessThan(0);
  expect(irf.shockBp).toBe(100);
  expect(irf.price).toHaveLength(17);
  expect([irf.price[0], irf.inventory[0], irf.volatility[0]]).toEqual(
    [-1.0575, -0.5267, 1.7454].map((value) => expect.closeTo(value, 3)),
  );
});

test("the paper preset reports both of its Euler errors, and the shock really applied", async () => {
  const paper = ["--set", "numerics.preset=paper"];
  const [solved, irf] = await Promise.all([
    json(["solve", ...paper]),
    json(["irf", ...paper, "--horizon", "0"]),
  ]);
  expect(solved.preset).toBe("paper");
  expect(solved.eulerError.max).toBeCloseTo(-3.64, 1);
  expect(solved.independentEulerError.max).toBeCloseTo(-3.1, 1);
  expect(irf.shockBp).toBeCloseTo(108, 0);
  expect(irf.standardErrors.price[0]).toBeGreaterThan(0);
});

test("init writes a scenario that commands accept however it is saved, and replaces no file unasked", async () => {
  const cwd = scratchFolder();
  await json(["init", "tin.toml", ...few, "--set", "storage.cost=0.03", "--set", "name=Étain"], { cwd });
  const text = readFileSync(join(cwd, "tin.toml"), "utf8");
  writeFileSync(join(cwd, "wide.toml"), `\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const [plain, wide] = await Promise.all(
    ["tin.toml", "wide.toml"].map((file) => json(["solve", file], { cwd })),
  );
  expect(plain.states[5].disposalThreshold).toBeGreaterThan(2);
  expect(wide).toEqual(plain);
  expect(await runCarryover(["init", "tin.toml"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(readFileSync(join(cwd, "tin.toml"), "utf8")).toBe(text);
});

test("a user's chain is listed by rising rate, under its own state numbers", async () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, "own.json"),
    JSON.stringify({
      chain: {
        transition: [
          [0.9, 0.1],
          [0.2, 0.8],
        ],
        rate: [1.05, 0.99],
      },
    }),
  );
  const { states } = await json(["solve", "own.json"], { cwd });
  expect(states.map(({ state, rate }) => [state, rate])).toEqual([
    [1, 0.99],
    [0, 1.05],
  ]);
  expect((await json(["irf", "own.json", "--state", "1"], { cwd })).price[0]).toBeLessThan(0);
});

test("irf takes cuts, harvest shocks and other starting points; forward takes several", async () => {
  const [cut, drought, { curves }] = await Promise.all([
    json(["irf", ...few, "--shock", "-50", "--availability", "1.2", "--rate", "25%"]),
    json(["irf", ...few, "--harvest-shock", "-10"]),
    json(["forward", ...few, "--availability", "0.9,95%", "--state", "all", "--horizon", "4"]),
  ]);
  expect(cut).toMatchObject({ shockBp: expect.closeTo(-50, 3), start: { availability: 1.2, state: 4 } });
  expect(cut.price[0]).toBeGreaterThan(0);
  expect(drought.shockBp).toBe(0);
  expect(drought.price[0]).toBeGreaterThan(10);
  expect(curves).toHaveLength(22);
  expect(curves[0].convenienceYield[1]).toBeGreaterThan(0);
  expect(curves[21].convenienceYield[1]).toBeCloseTo(0, 2);
});

test("--out writes the data and a figure, to a folder or beside a file", { tags: "slow" }, async () => {
  const cwd = scratchFolder();
  for (const command of ["solve", "moments", "irf", "forward"]) {
    expect(
      (await runCarryover([command, ...few, "--set", "name=<b>&", "--out", "all"], { cwd })).status,
    ).toBe(0);
  }
  for (const name of ["rules", "moments", "irf", "forward"]) {
    expect(readdirSync(join(cwd, "all"))).toEqual(
      expect.arrayContaining(["csv", "svg", "png", "pdf"].map((kind) => `${name}.${kind}`)),
    );
    expect(readFileSync(join(cwd, "all", `${name}.svg`), "utf8")).not.toContain("<b>");
  }
  const path = await json(["simulate", ...few, "--periods", "5", "--seed", "3", "--out", "path.csv"], {
    cwd,
  });
  const lines = readFileSync(join(cwd, "path.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(lines.slice(1).map((line) => Number(line[lines[0].indexOf("price")]))).toEqual(path.price);
  await json(["simulate", ...few, "--out", "path.parquet"], { cwd });
  expect(readFileSync(join(cwd, "path.parquet")).subarray(0, 4).toString()).toBe("PAR1");
  expect(readdirSync(cwd)).toContain("path.svg");
});

test.each([
  [["solve", "missing.toml"], 2, "missing.toml does not exist"],
  [["solve", "--set", "storage.depreciaton=0"], 2, "Did you mean storage.depreciation?"],
  [["solve", "--set", "rate.mean=0.95", "--set", "storage.depreciation=0"], 2, "depreciation of 0.01395"],
  [["solve", "--set", "numerics.maxIterations=3"], 1, "did not converge"],
  [["irf", "--shock", "lots"], 2, "--shock must be a number"],
  [["irf", ...few, "--availability", "high"], 2, "availability must be mean, median"],
  [["simulate", "--periods", "1e12"], 2, "at most 10000000"],
  [["moments", "--out", "moments.xlsx"], 2, "cannot write .xlsx"],
])("%j fails with its cause and no stack trace", async (args, status, message) => {
  const result = await runCarryover([...args, "--json"]);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test("every command has help with an example", async () => {
  const { stdout } = await runCarryover(["--help"]);
  const commands = [...stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(commands).toEqual(
    expect.arrayContaining([
      "replicate",
      "check",
      "status",
      "fetch",
      "query",
      "estimate",
      "solve",
      "sweep",
      "fit",
    ]),
  );
  for (const command of commands)
    expect((await runCarryover([command, "--help"])).stdout).toContain(`  carryover ${command}`);
});
