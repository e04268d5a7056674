import { execFileSync, spawn } from "node:child_process";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { carryoverJson, scratchFolder } from "@carryover/testing";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { mockFred, observationsOf, shippedMeans } from "./mock-fred.ts";
import { git, scratchClone, stateOf } from "./scratch-clone.ts";

// These tests follow one clone through its life, in order.
const temporary = scratchFolder();
let [root, fred] = ["", {}];
beforeAll(async () => {
  [root, fred] = [scratchClone(), await mockFred()];
});
afterAll(() => fred.close());

const read = (path) => readFileSync(join(root, path), "utf8");
const changed = () => git(root, "status", "--porcelain").split("\n").filter(Boolean);

function start(program, args, { cwd = root, env } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD)/i.test(name));
  const child = spawn(program, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...fred.env, TMPDIR: temporary, ...env },
    detached: true,
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  // The streams close only when every step has ended too.
  const finished = new Promise((resolve) => child.on("close", (status) => resolve({ status, ...output })));
  return { child, output, finished };
}

const npmRun = (script, args = [], options = {}) =>
  start("npm", ["run", "--silent", script, "--", ...args], options);

async function changingNothing(run) {
  const before = stateOf(root);
  const result = await run();
  expect(stateOf(root)).toEqual(before);
  expect(readdirSync(temporary).filter((name) => name !== "node-compile-cache")).toEqual([]);
  return result;
}

function dataFolder(means) {
  const folder = join(scratchFolder(), "it's $HOME; my data");
  mkdirSync(folder);
  for (const [id, series] of Object.entries(means)) {
    const rows = observationsOf(series).map(({ date, value }) => `${date},${value}\n`);
    writeFileSync(join(folder, `${id}.csv`), `observation_date,${id}\n${rows.join("")}`);
  }
  return folder;
}

const lastOf = (means) => Object.keys(means).at(-1);

test("with no new observation it changes nothing, and says so", async () => {
  expect(await changingNothing(() => npmRun("update").finished)).toMatchObject({
    status: 0,
    stdout: "There is no new observation, so nothing was changed.\n",
  });
});

test("new data renew the table, the reports and data/raw, and the diff is the body of a pull request", async () => {
  fred.means = shippedMeans(1);
  const { status, stdout, stderr } = await npmRun("update").finished;
  expect(status, stderr).toBe(0);
  // Every replication warns of the paper's own inaccuracy, and nothing else is amiss.
  expect([...new Set(stderr.match(/Warning.*/g))]).toEqual([
    expect.stringContaining("the replication reproduces that error"),
  ]);
  expect(read("reports/pull-request.md")).toBe(stdout);
  expect(stdout).toMatch(/none fails\.[\s\S]*## Inputs[\s\S]*## Estimates[\s\S]*\| latest \| mean /);
  expect(stdout).toContain("| quarterly_series | 3 added |");
  expect(stdout).toContain("| real_rate | 1 added |");
  expect(stdout).not.toMatch(/## Verdicts|## Revised|baseline/);
  expect(read("data/quarterly.csv")).toContain(`\nDGS1,${lastOf(fred.means.DGS1)},`);
  expect(readdirSync(join(root, "data/raw"))).toEqual(expect.arrayContaining(["DGS1.csv", "fetch.json"]));
  expect(changed()).toEqual(
    expect.arrayContaining([
      " M data/provenance.json",
      " M data/quarterly.csv",
      " M reports/tables/robustness.md",
    ]),
  );
  expect(changed().filter((line) => !/^ M (data|reports)\//.test(line))).toEqual([]);
});

test("its reports are those that anyone gets from the new shipped table", async () => {
  const cwd = scratchFolder();
  await carryoverJson(["check", "--cache", join(root, ".carryover")], { cwd, installation: root });
  const { outputs } = JSON.parse(readFileSync(join(cwd, "reports/manifest.json"), "utf8"));
  expect(Object.keys(outputs).length).toBeGreaterThan(50);
  expect(stateOf(join(root, "reports")).files).toMatchObject(outputs);
  const { stages } = await carryoverJson(["status"], { cwd: root, installation: root });
  expect(stages.filter(({ status }) => status === "stale")).toEqual([]);
});

test("the workflow's script opens one pull request with that body, and only when there is a change", () => {
  const [origin, tools] = [scratchFolder(), scratchFolder()];
  git(origin, "init", "--quiet", "--bare");
  git(root, "remote", "add", "origin", origin);
  const gh =
    '#!/bin/sh\necho "$GH_REPO $*" >> "$0.log"\nif [ "$2" = list ]; then echo "$OPEN"; else cat >> "$0.log"; fi\n';
  writeFileSync(join(tools, "gh"), gh, { mode: 0o755 });
  const propose = (OPEN) => {
    writeFileSync(join(tools, "gh.log"), "");
    const PATH = `${tools}${delimiter}${process.env.PATH}`;
    const env = { ...process.env, PATH, OPEN, GITHUB_REPOSITORY: "a/b", GITHUB_REF_NAME: "main" };
    execFileSync("bash", [".github/open-pull-request.sh"], { cwd: root, env, stdio: "pipe" });
    return readFileSync(join(tools, "gh.log"), "utf8");
  };
  const opened = propose("");
  expect(opened).toMatch(/a\/b pr create --head data-update --base main .*Approve workflows to run/s);
  expect(opened).toContain(read("reports/pull-request.md"));
  expect(git(origin, "show", "data-update:data/quarterly.csv")).toBe(read("data/quarterly.csv"));
  expect(git(origin, "ls-tree", "-r", "--name-only", "data-update")).not.toMatch(
    /data\/raw|reports\/pull-request/,
  );
  git(root, "reset", "--quiet", "HEAD~");
  expect(propose("7")).toMatch(/pr list.*\n.*pr edit 7 --body-file -\nOn the new data.*workflow run/s);
  expect(propose("7")).toBe("");
});

test("an outage, halfway through the download, leaves uncommitted work and data/raw as they were", async () => {
  appendFileSync(join(root, "reports/tables/robustness.md"), "My note.\n");
  appendFileSync(join(root, "data/published.toml"), "# My staged note.\n");
  git(root, "add", "data/published.toml");
  for (const path of ["notes.txt", "reports/notes.txt", "data/raw/notes.txt"])
    writeFileSync(join(root, path), "mine");
  Object.assign(fred, { means: shippedMeans(2), down: "CPIAUCNS" });
  const result = await changingNothing(() => npmRun("update").finished);
  fred.down = "";
  expect(result).toMatchObject({ status: 1, stdout: "" });
  expect(result.stderr).toMatch(/503[\s\S]*The checkout is as it was/);
});

test("a revision that breaks a published number fails, changes nothing, and says what moved", async () => {
  fred.means = shippedMeans(2);
  // Just past the paper's sample, so that one number breaks and few stages run.
  fred.means.DGS1["2022Q3"] = 5.5;
  fred.means.DGS1["2022Q4"] = 6.5;
  const { status, stdout, stderr } = await changingNothing(() => npmRun("update").finished);
  expect(status, stderr).toBe(1);
  expect(stdout).toContain("The new data break 1 of the");
  expect(stdout).toMatch(/\| DGS1 \| 2022Q3 \| [\d.]+ \| 5\.5 \|/);
  expect(stdout).toContain("| estimate.sample-end | discrepancy | failed |");
});

test.each([
  ["Ctrl-C", () => npmRun("update"), ({ pid }) => process.kill(-pid, "SIGINT")],
  [
    "SIGTERM to the script alone",
    () => start("node", ["pipelines/update/update.mjs"]),
    (child) => child.kill(),
  ],
])("%s in the middle of the check stops every step, and changes nothing", async (_, begin, stop) => {
  fred.means = shippedMeans(2);
  // Inside the sample, so that there is much to run.
  fred.means.DGS1["1990Q1"] = 8.5;
  const { status, stdout, stderr } = await changingNothing(async () => {
    const { child, output, finished } = begin();
    await vi.waitFor(() => expect(output.stderr).toMatch(/on the new data[\s\S]*\[\d+\/\d+\]/), 300_000);
    stop(child);
    return finished;
  });
  expect(status).not.toBe(0);
  expect(stdout).toBe("");
  expect(stderr).not.toMatch(/\[(\d+)\/\1\][^[]*$/);
});

test("a failure in the last step changes nothing either", async () => {
  fred.means = shippedMeans(2);
  const body = join(root, "reports/pull-request.md");
  renameSync(body, `${body}.kept`);
  mkdirSync(body);
  const { status, stderr } = await changingNothing(() => npmRun("update").finished);
  expect(status).toBe(2);
  expect(stderr).toContain("pull-request.md is a folder");
  rmSync(body, { recursive: true });
  renameSync(`${body}.kept`, body);
});

test("a later update keeps the download before it, and sets aside a report that the user edited", async () => {
  const [download, report] = ["data/raw/DGS1.csv", "reports/tables/robustness.md"].map(read);
  const { status, stderr } = await npmRun("update").finished;
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/Moved reports\/tables\/robustness.md to .*uncommitted changes to the code/s);
  expect(read("replaced/1/reports/tables/robustness.md")).toBe(report);
  expect(git(root, "status", "--porcelain")).not.toContain("replaced");
  expect(read("data/raw/previous/DGS1.csv")).toBe(download);
  expect(["notes.txt", "reports/notes.txt", "data/raw/notes.txt"].map(read)).toEqual([
    "mine",
    "mine",
    "mine",
  ]);
  expect(changed()).toContain("M  data/published.toml");
});

test("--data needs no key, is relative to where it was typed, and replaces an uncommitted update quietly", async () => {
  const means = shippedMeans(3);
  const options = { cwd: join(root, "data"), env: { FRED_API_KEY: "" } };
  renameSync(dataFolder(means), join(root, "data/it's $HOME; new"));
  const { status, stderr } = await npmRun("update", ["--data", "it's $HOME; new"], options).finished;
  expect(status, stderr).toBe(0);
  expect(stderr).toContain("data/raw was left as it is");
  expect(read("data/quarterly.csv")).toContain(`\nDGS1,${lastOf(means.DGS1)},`);
  expect(existsSync(join(root, "replaced/2"))).toBe(false);
});

test.each([
  ["shorter data", () => ["--data", dataFolder(shippedMeans())], /DGS1.csv lacks .* npm run refresh/],
  ["a missing series", () => ["--data", dataFolder({ DGS1: shippedMeans().DGS1 })], /has no TB3MS/],
  ["a folder without --data", () => ["folder"], /npm run update -- --data DIR/],
  ["no key", () => [], /FRED_API_KEY is not set/],
])("%s: it refuses, with the cause", async (_, args, message) => {
  const run = () => npmRun("update", args(), { env: { FRED_API_KEY: "" } }).finished;
  expect(await changingNothing(run)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("npm run refresh renews the table alone, from data/raw or from --data", async () => {
  const reports = stateOf(join(root, "reports")).files;
  for (const [args, more] of [
    [[], 2],
    [["--data", dataFolder(shippedMeans())], 0],
  ]) {
    expect(await npmRun("refresh", args).finished).toEqual({
      status: 0,
      stdout: "Wrote data/quarterly.csv\nWrote data/provenance.json\n",
      stderr: "",
    });
    expect(read("data/quarterly.csv").trim().split(/\n|,/).at(-2)).toBe(lastOf(shippedMeans(more).CPIAUCNS));
  }
  expect(read("data/quarterly.csv")).toBe(git(root, "show", "HEAD~:data/quarterly.csv"));
  expect(stateOf(join(root, "reports")).files).toEqual(reports);
});
