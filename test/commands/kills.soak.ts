import { carryoverJson as json, scratchFolder, startCarryover } from "@carryover/testing";
import { expect, test } from "vitest";
import { outputsOf } from "./outputs.ts";

test("after kill -9 and Ctrl-C, one thread writes the very bytes that two did", async () => {
  const [cwd, cold] = [scratchFolder(), scratchFolder()];
  await json(["replicate", "--jobs", "2"], { cwd: cold });
  for (const [signal, stage] of [
    ["SIGKILL", "solve:"],
    ["SIGINT", "curve:"],
  ]) {
    const { child, finished } = startCarryover(["replicate"], { cwd });
    child.stderr.on("data", (text) => text.includes(stage) && child.kill(signal));
    expect((await finished).status).not.toBe(0);
  }
  await json(["replicate", "--jobs", "1"], { cwd });
  expect(outputsOf(cwd)).toEqual(outputsOf(cold));
});

test("a killed sweep resumes where it stopped", async () => {
  const cwd = scratchFolder();
  const long = ["sweep", "--set", "rate.states=21", "--vary", "storage.depreciation=0.02:0.05:60"];
  const { child, finished } = startCarryover(long, { cwd });
  child.stderr.on("data", (text) => /cell:\d+ \([\d.]+ s\)/.test(text) && child.kill("SIGKILL"));
  await finished;
  const { cached, ran, rows } = await json(long, { cwd });
  expect(Math.min(cached, ran)).toBeGreaterThan(0);
  expect(rows.filter(({ status }) => status === "ok")).toHaveLength(60);
});
