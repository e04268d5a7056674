import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { carryoverJson as json, runCarryover, scratchFolder, startCarryover } from "@carryover/testing";
import { expect, test } from "vitest";

const few = ["--set", "rate.states=11", "--set", "rate.method=rouwenhorst"];
const sets = (...assignments) => assignments.flatMap((assignment) => ["--set", assignment]);

test("numbers may be typed with their units, and with a typographic minus", async () => {
  const irf = (...args) => json(["irf", ...few, "--horizon", "1", ...args]);
  const expected = await irf("--shock", "-50", "--harvest-shock", "-10", ...sets("demand.elasticity=-0.1"));
  expect(await irf("--shock", "−50bp", "--harvest-shock", "-10%", ...sets("demand.elasticity=−0.1"))).toEqual(
    expected,
  );
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "pasted.toml"), 'name = "a −1"\n[demand]\nelasticity = −0.1\n');
  expect(
    await json(
      ["irf", "pasted.toml", ...few, "--horizon", "1", "--shock", "-50 bps", "--harvest-shock", "−10 %"],
      { cwd },
    ),
  ).toEqual(expected);
  expect(await json(["estimate", "--from", "1990", "--to", "2019"])).toMatchObject({
    from: "1990Q1",
    to: "2019Q4",
  });
});

test.each([
  [["solve", ...sets("storage.depreciation=2%")], "For 2%, write 0.02."],
  [["solve", ...sets("rate.mean=2%")], "For 2%, write 1.02."],
  [["status", ...sets("storage.depreciation=2%")], "For 2%, write 0.02."],
  [["irf", "--shock", "0.5%"], "basis points a year. For 0.5%, write 50."],
  [["irf", ...few, "--shock", "0.5"], "--shock is in basis points, so 0.5 moves the rate by only 0.005 of"],
  [["forecast", "--rate-path=−0.5%"], "basis points a year. For −0.5%, write -50."],
  [["solve", ...sets("rate.mean=200bp")], "For 200bp, write 1.02."],
  [["solve", ...sets("rate.sd=3%")], "For 3%, write 0.03."],
  [["solve", ...sets("rate.sd=3")], "0.03 is 3 percentage points"],
  [
    ["solve", ...sets("rate.sd=0.2", "rate.states=5", "storage.depreciation=0.5")],
    "it is 20 percentage points",
  ],
  [["solve", ...sets("rate.mean=1.2", "rate.sd=0")], "1.2 means 20% a year"],
  [["solve", ...sets("chain.transition=[[1]]", "chain.discount=[0.02]")], "For 2% a period, write 0.98."],
  [["irf", "--shock", "1e6"], "Error: --shock must be"],
  [["estimate", "--from", "1950"], "keep --from and --to within"],
  [["replicate", ...sets("sample.from=1950")], "keep sample.from and sample.to within"],
  [["solve", ...few, ...sets("numerics.maxIterations=2")], "Raise numerics.maxIterations."],
])("%j is answered in the command's own terms", async (args, message) => {
  expect((await runCarryover(args)).stderr).toContain(message);
});

test("the last value of a repeated option or key wins, with a warning unless it is the same", async () => {
  const estimate = await json(["estimate", "--from", "1970", "--to", "2019", "--from=1990", "--to", "2019"]);
  expect(estimate).toMatchObject({
    from: "1990Q1",
    warnings: ['--from takes one value, so the last is used: "1990", and not "1970".'],
  });
  const { scenario, warnings } = await json([
    "init",
    ...sets("harvest.cv=0.1", "storage.cost=1", "harvest.cv=0.07"),
  ]);
  expect(scenario.harvest.cv).toBe(0.07);
  expect(warnings).toEqual(['--set harvest.cv takes one value, so the last is used: "0.07", and not "0.1".']);
});

test.each([
  ["cost = -1", "demand.price=2", "Error: a.toml: storage.cost"],
  ["cost = 1", "demand.price=-2", "Error: --set: demand.price"],
  ["cost = ", "demand.price=2", "Error: a.toml: Line 2"],
  ["cost = 1\n[rate]\nstates = 3", "chain.transition=[[1]]", "Error: a.toml with --set: rate.states"],
])("with %j in the file and --set %s, the error names its cause", async (line, assignment, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "a.toml"), `[storage]\n${line}`);
  expect((await runCarryover(["solve", "a.toml", "--set", assignment], { cwd })).stderr).toContain(message);
});

test.each([
  ["deep.json", `{"chain": {"transition": ${"[".repeat(9000)}${"]".repeat(9000)}}}`],
  ["deep.json", `${'{"name":'.repeat(9000)}1${"}".repeat(9000)}`],
  ["deep.toml", `name = ${"[".repeat(9000)}${"]".repeat(9000)}`],
  ["deep.toml", `${"name.".repeat(9000)}a = 1`],
])("%s, nested 9,000 deep, gets a message (%#)", async (name, text) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, name), text);
  expect(await runCarryover(["solve", name], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("nested"),
  });
});

test("each quarterly default that stays in force at another frequency is named, with its rescaled value", async () => {
  const cwd = scratchFolder();
  const warned = async (...args) =>
    (await json(args, { cwd })).warnings.flatMap((warning) => /has (\S+ = \S+)\.$/.exec(warning)?.[1] ?? []);
  const both = ["storage.depreciation = 0.08", "rate.persistence = 0.7832"];
  const annual = [...few, ...sets("periodsPerYear=1")];
  expect(await warned("moments", ...annual)).toEqual(both);
  expect(await warned("init", ...annual)).toEqual(both);
  expect(await warned("moments", "scenario.toml")).toEqual(both);
  expect(
    await warned(
      "sweep",
      ...few,
      "--vary",
      "periodsPerYear=4,1",
      "--vary",
      "storage.depreciation=0.02",
      "--jobs",
      "1",
    ),
  ).toEqual([both[1]]);
  expect(
    await warned("moments", ...annual, ...sets("storage.depreciation=0.02", "rate.persistence=0.78")),
  ).toEqual([]);
  expect(await warned("init", "-", ...annual, ...sets("activity.exposure=0.2"))).toEqual([
    ...both,
    "activity.persistence = 0.07312",
    "activity.sensitivity = 1.834",
  ]);
});

test.each(["irf", "forward"])(
  "%s says that a percentage given as --rate is a percentile",
  async (command) => {
    const { stderr } = await runCarryover([command, "--rate", "2%", "--horizon", "1"]);
    expect(stderr).toContain(
      "the 2nd percentile of the real rate, which is -5.5% a year. That may not be what was meant. For a rate of 2% a year, write --rate 1.02.",
    );
  },
);

test.each([["status"], ["estimate"], ["prune"], ["init"]])(
  "the JSON of %s has warnings, and none by default",
  async (command) => {
    expect((await json([command])).warnings).toEqual([]);
  },
);

test("long work says what it is doing, though it never yields", { tags: "slow" }, async ({
  onTestFinished,
}) => {
  const { child } = startCarryover(["irf", ...few, "--paths", "100000000", "--horizon", "40"]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const [said] = await new Promise((resolve) =>
    child.stderr.once("data", (text) => resolve([text])).once("end", () => resolve([""])),
  );
  expect(said).toMatch(/^(Solving the model|Following the shock) \(\d+ s\)\n/);
});

test("a closed standard error does not stop a run", { tags: "slow" }, async () => {
  const { child, finished } = startCarryover([
    "sweep",
    ...sets("rate.sd=0"),
    "--vary",
    "storage.cost=0,0.1",
    "--jobs",
    "1",
    "--json",
  ]);
  child.stderr.destroy();
  const { status, stdout } = await finished;
  expect([status, JSON.parse(stdout).cells]).toEqual([0, 2]);
});
