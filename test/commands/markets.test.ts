import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  carryoverJson as json,
  referenceFile,
  referenceTest,
  runCarryover,
  scratchFolder,
} from "@carryover/testing";
import { expect, test } from "vitest";

const header = (...path) => readFileSync(join(...path), "utf8").split(/\r?\n/)[0];

async function example(name, ...set) {
  const cwd = scratchFolder();
  await json(["init", "m.toml", "--example", name, ...set.flatMap((one) => ["--set", one])], { cwd });
  return cwd;
}

test.each(["annual-crop", "metal", "buffer-stock", "deaton-laroque"])(
  "the example %s says what it is, and solves without a warning",
  async (name) => {
    const cwd = await example(name);
    expect(readFileSync(join(cwd, "m.toml"), "utf8")).toMatch(/^# Try /m);
    const { price, warnings } = await json(["moments", "m.toml"], { cwd });
    expect(warnings).toEqual([]);
    expect(price.cv).toBeGreaterThan(0.03);
  },
);

test("each command reports what a market adds, and nothing that it lacks", { tags: "slow" }, async () => {
  const cwd = await example("annual-crop", "rate.states=3", "policy.floor=0.95", "policy.capacity=0.2");
  const run = (...args) => json([args[0], "m.toml", ...args.slice(1)], { cwd });
  const { states } = await run("solve", "--out", "rules.csv");
  expect(states.map(({ season }) => season).join("")).toBe("111222333444");
  // Before a season without a harvest, something is stored at any price.
  expect(states.map(({ thresholdPrice }) => thresholdPrice === null).lastIndexOf(true)).toBe(8);
  expect(header(cwd, "rules.csv")).toBe(
    "season,state,rate,availability,price,inventory,public_stock,planned_output",
  );

  const moments = await run("moments");
  expect(moments.seasons.map(({ plannedOutput }) => Math.round(plannedOutput.mean))).toEqual([0, 0, 0, 4]);
  const path = await run("simulate", "--periods", "6", "--burn-in", "7");
  expect(path.season).toEqual([1, 2, 3, 4, 1, 2]);
  expect(path.output.map(Math.round)).toEqual([4, 0, 0, 0, 4, 0]);
  expect(Object.keys(path)).not.toContain("demandShock");

  const { curves } = await run("forward", "--season", "1,4", "--price", "1.2");
  expect(curves.map(({ start, forward }) => [start.season, forward[0]])).toEqual(
    [1, 4].map((season) => [season, expect.closeTo(1.2, 9)]),
  );
  const response = await run("irf", "--season", "3", "--channels", "--out", "parts");
  expect(response.plannedOutput[0]).toBeLessThan(0);
  expect(response.channels.total.price).toEqual(response.price);
  expect(readdirSync(join(cwd, "parts"))).toEqual(
    expect.arrayContaining(["channels.csv", "channels.svg", "irf.csv"]),
  );

  const { rows } = await run(
    "sweep",
    "--season",
    "3",
    "--vary",
    "harvest.seasons=[4,0,0,0],[2,0]",
    "--jobs",
    "1",
  );
  expect(rows).toMatchObject([
    { agency_cost: moments.policy.meanCost, price_response: response.price[0] },
    { status: "invalid", message: expect.stringMatching(/harvest.seasons .* periodsPerYear/) },
  ]);
  const plain = await run(
    "simulate",
    "--periods",
    "1",
    "--set",
    "harvest.seasons=none",
    "--set",
    "policy.floor=0",
  );
  expect(Object.keys(plain).filter((key) => !(key in path) || /season|public/.test(key))).toEqual([]);
});

test("irf leaves a percentage of almost nothing out of its table, and keeps it with its baseline in a file", async () => {
  const cwd = await example("annual-crop", "rate.states=5");
  const { stdout, stderr } = await runCarryover(["irf", "m.toml", "--horizon", "2", "--out", "irf.csv"], {
    cwd,
  });
  expect(stdout).toMatch(/^ +0 +-0\.\d+ +-0\.\d+ {14,}0$/m);
  expect(stdout).toMatch(/The baseline: each mean without the shock/);
  expect(stderr).toMatch(/lies on a kink.*almost nothing for inventory in period 2/s);
  expect(header(cwd, "irf.csv")).toMatch(/^period,price,inventory,volatility,planned_output,price_baseline,/);
});

test("moments leads with the crop year, and says that each harvest period draws its own yield", async () => {
  const { stdout } = await runCarryover([
    "moments",
    "--set",
    "harvest.seasons=[0,2,2,0]",
    "--set",
    "rate.sd=0",
  ]);
  expect(stdout).toMatch(
    /^The crop year ends with season 1.\nEach of its 2 harvest periods draws its own yield/,
  );
  expect(stdout).toMatch(/year's crop, from yields +0\.03535.*year ends empty.*Mean price/s);
});

test("a percentile of the rate that could be a rate is warned of", async () => {
  const warningsAt = async (rate) =>
    (await json(["irf", "--rate", rate, "--set", "rate.states=21"])).warnings;
  expect(await warningsAt("2%")).toEqual([
    expect.stringMatching(/2nd percentile.*may not be what was meant.*--rate 1.02/),
  ]);
  expect(await warningsAt("75%")).toEqual([]);
});

referenceTest("markets with known answers get them", async () => {
  const run = (command, name, ...args) => json([command, referenceFile(`data/cases/${name}.toml`), ...args]);
  const failures = async (...args) => (await run("moments", ...args)).policy.failureProbability;
  expect(await failures("floor-atom-capacity")).toBeCloseTo(0.25, 3);
  expect(await failures("floor-atom", "--set", "storage.depreciation=0")).toBeCloseTo(0.331, 2);
  expect((await run("moments", "floor-and-supply")).price.mean).toBeCloseTo(1.19, 3);
  expect(await run("irf", "us-maize", "--horizon", "0")).toMatchObject({
    price: [expect.closeTo(-0.42, 1)],
    warnings: [],
  });
});

test.each([
  [
    ["init", "-", "--example", "constructor"],
    /no example "constructor". The examples are annual-crop, metal/,
  ],
  [["irf", "--season", "2"], /--season needs harvest.seasons/],
  [["irf", "--set", "harvest.seasons=[2,0,2,0]", "--season", "5"], /--season must be .* at most 4; got 5/],
  [["irf", "--demand-shock", "1"], /Give demandShock.sd/],
  [["irf", "--channels", "--harvest-shock", "-5"], /--channels .* leave out --harvest-shock/],
  [["irf", "--price", "1", "--availability", "1"], /Give --price or --availability, not both/],
  [["forward", "--price", "0"], /--price must be a number, above 0/],
  [
    ["solve", "--set", "policy.floor=1", "--set", "numerics.preset=paper"],
    /has policy.floor. Set numerics.preset/,
  ],
])("%j is refused in the command's own terms", async (args, message) => {
  const { status, stderr } = await runCarryover([...args, "--set", "rate.sd=0"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
