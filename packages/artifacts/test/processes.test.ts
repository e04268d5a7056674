/** @module-tag slow */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import {
  buildToys,
  cleanRuns,
  contentsOf,
  filesUnder,
  leftovers,
  ran,
  reasons,
  start,
  toyProject,
} from "./toy/project.ts";

const build = buildToys();
const clean = await cleanRuns(build);
const posixTest = test.skipIf(process.platform === "win32");

test("a cached run loads neither Arrow, DuckDB nor the thread pool", async () => {
  const project = toyProject(buildToys({ bundlesArrow: false }));
  await project.run();
  const options = { build: buildToys({ libraries: false, bundlesArrow: false }) };
  const { stdout, stderr } = await project.start(project.graph(), { options }).finished;
  expect(stderr).not.toContain("failed");
  expect(ran(JSON.parse(stdout))).toEqual([]);
});

posixTest.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s ends a task that would never end, with status %i", async (signal, status) => {
  const project = toyProject(build);
  const endless = {
    name: "endless",
    task: "act",
    parameters: { say: "hello", spinUntil: "never" },
    inputs: ["draw"],
  };
  const { child, printed, finished } = project.start([...project.graph(), endless]);
  await printed("message endless");
  child.kill(signal);
  expect((await finished).status).toBe(status);
  expect(ran(await project.run())).not.toContain("draw");
  expect(await project.published()).toEqual(clean[10]);
});

test.each([[[10, 10]], [[3, 10, 3]]])(
  "runs at once with %j leave the outputs of one of them",
  async (values) => {
    const project = toyProject(build);
    const runs = await Promise.all(values.map((by) => project.start(project.graph({ by })).finished));
    expect(runs.map(({ status }) => status)).toEqual(values.map(() => 0));
    const found = await project.published();
    expect(values.map((by) => clean[by])).toContainEqual(found);
    expect(leftovers(project)).toEqual([]);
  },
);

posixTest("a run waits for another's lock, but not for ever, and the other then starts over", async () => {
  const project = toyProject(build);
  await project.run({ by: 3 });
  await project.run();
  const first = project.start(project.graph({ by: 3 }), { signalAtRename: { count: 3, signal: "SIGSTOP" } });
  try {
    await first.printed("signalled");
    const during = contentsOf(project.out);
    const second = project.run();
    await sleep(300);
    expect(contentsOf(project.out)["figures/a.txt"]).toBe(during["figures/a.txt"]);
    for (const name of Object.keys(during).filter((name) => name.endsWith(".lock"))) {
      utimesSync(join(project.out, name), new Date(Date.now() - 11_000), new Date(Date.now() - 11_000));
    }
    await second;
  } finally {
    first.child.kill("SIGCONT");
  }
  expect((await first.finished).status).toBe(0);
  expect(await project.published()).toEqual(clean[3]);
});

posixTest.each([
  ["a stage's file", { padding: 1e6 }, 900],
  ["the database", {}, 20],
])("a size limit that stops %s leaves the old outputs", async (_, settings, blocks) => {
  const project = toyProject(build);
  await project.run();
  const command = project.command(project.graph({ by: 3, ...settings }));
  const { stderr } = await start("sh", [
    "-c",
    `ulimit -f ${blocks}; exec "$@"`,
    "sh",
    process.execPath,
    ...command,
  ]).finished;
  expect(stderr).toContain("failed with EFBIG");
  expect(await project.published()).toEqual(clean[10]);
  expect(leftovers(project)).toEqual([]);
  await project.run({ by: 3 });
  expect(await project.published()).toEqual(clean[3]);
});

const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "none", build]).status === 0;

test.skipIf(!canMount).each(["cache", "out"])(
  "a full disk under %s is reported, and heals",
  async (which) => {
    const project = toyProject(build);
    mkdirSync(project[which]);
    // The mount is private to this script, so what it holds is copied out at the end.
    const script = `disk=$1; shift; mount -t tmpfs -o size=64k none "$disk"; "$@"; cp -a "$disk" "$disk.copy"`;
    const command = ["sh", project[which], process.execPath, ...project.command(project.graph())];
    const { stderr } = await start("unshare", ["-rm", "sh", "-c", script, ...command]).finished;
    expect(stderr).toContain("failed with ENOSPC");
    rmSync(project[which], { recursive: true });
    renameSync(`${project[which]}.copy`, project[which]);
    expect(existsSync(project.out) ? filesUnder(project.out) : []).toEqual([]);
    expect(ran(await project.run())).not.toContain("read");
    expect(await project.published()).toEqual(clean[10]);
    expect(reasons(project.status())).toEqual({});
  },
);
