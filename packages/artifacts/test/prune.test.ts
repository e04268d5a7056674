import { existsSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pruneCache, runStages } from "@carryover/artifacts";
import { expect, test } from "vitest";
import { buildToys, filesUnder, ran, toyProject } from "./toy/project.ts";

const build = buildToys();
const act = (parameters) => ({ name: JSON.stringify(parameters), task: "act", parameters });

test("pruning keeps the latest run of each label, and any unfinished one since", async () => {
  const { cache, run } = toyProject(build);
  await run({ by: 3 });
  await run();
  const sweep = { cache, build, jobs: 1, label: "sweep" };
  await runStages([act({ say: "finished" })], sweep);
  await expect(runStages([act({ say: "unfinished" }), act({ refuse: "No." })], sweep)).rejects.toThrow();

  expect(pruneCache(cache)).toMatchObject({ removedEntries: 4, keptEntries: 8 });
  expect(ran(await run())).toEqual([]);
  expect(ran(await runStages([act({ say: "finished" }), act({ say: "unfinished" })], sweep))).toEqual([]);
  expect(ran(await run({ by: 3 }))).toEqual(["scale:a", "draw", "report", "database"]);
});

test("age counts from the last use", async () => {
  const { cache, run } = toyProject(build);
  await run({ by: 3 });
  await run();
  const lastWeek = new Date(Date.now() - 7 * 86_400_000);
  for (const path of filesUnder(cache)) utimesSync(join(cache, path), lastWeek, lastWeek);
  await run();
  expect(pruneCache(cache, { olderThanDays: 8 }).removedEntries).toBe(0);
  expect(pruneCache(cache, { olderThanDays: 6 }).removedEntries).toBe(4);
  expect(ran(await run())).toEqual([]);
});

test("pruning everything leaves the user's files, wherever they are", async () => {
  const { cache, run } = toyProject(build);
  await run();
  const folders = new Set(["", "store-v1/tmp", ...filesUnder(cache).map(dirname)]);
  const mine = [...folders].map((folder) => `${folder}/notes.json`.replace(/^\//, "")).sort();
  for (const path of mine) writeFileSync(join(cache, path), "{}");
  expect(pruneCache(cache, { all: true })).toMatchObject({ removedEntries: 6, keptBytes: 0 });
  expect(filesUnder(cache)).toEqual(mine);
});

test("pruning no cache creates none", () => {
  const { cache } = toyProject(build);
  expect(pruneCache(cache).removedEntries).toBe(0);
  expect(existsSync(cache)).toBe(false);
});
