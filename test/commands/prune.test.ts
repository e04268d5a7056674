import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";

test("removes a damaged entry, leaves the user's file and reports the counts", async () => {
  const cwd = scratchFolder();
  const shard = join(cwd, ".carryover/store-v1/entries/aa");
  mkdirSync(shard, { recursive: true });
  for (const name of [`${"a".repeat(64)}.json`, "notes.json"]) writeFileSync(join(shard, name), "{}");
  const { stdout } = await runCarryover(["prune", "--json"], { cwd });
  expect(JSON.parse(stdout)).toEqual({
    removedEntries: 1,
    removedBytes: 2,
    keptEntries: 0,
    keptBytes: 0,
    warnings: [],
  });
  expect(readdirSync(shard)).toEqual(["notes.json"]);
});

test("finds nothing to remove in a folder that is no cache", async () => {
  const cache = scratchFolder();
  writeFileSync(join(cache, "thesis.tex"), "");
  const { status, stdout } = await runCarryover(["prune", "--all", "--cache", cache]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("Removed 0 entries")]);
  expect(readdirSync(cache)).toEqual(["thesis.tex"]);
});

test.each([
  [["--older-than", "soon"], "--older-than must be a number, at least 0"],
  [["--older-than", "1", "--all"], "cannot be used with"],
])("refuses %j", async (flags, message) => {
  expect(await runCarryover(["prune", ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
