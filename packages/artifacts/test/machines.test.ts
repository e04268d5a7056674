import { existsSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { saveFiles, withLocalFolder } from "@carryover/artifacts";
import { scratchFolder } from "@carryover/testing";
import { afterEach, expect, test, vi } from "vitest";
import { withFolderLock } from "../src/index.ts";

const hour = 3_600_000;
const foreignLock = (folder) => join(folder, ".carryover-00000000-1-00000000.lock");

afterEach(() => vi.useRealTimers());

test.each([-hour, hour])(
  "another machine's lock holds when this one's clock is off by %i ms",
  async (skew) => {
    const folder = scratchFolder();
    writeFileSync(foreignLock(folder), "");
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + skew });
    const saving = saveFiles(folder, [{ path: "a", contents: "a" }]);
    await sleep(150);
    expect(existsSync(join(folder, "a"))).toBe(false);
    rmSync(foreignLock(folder));
    expect([await saving, existsSync(join(folder, "a"))]).toEqual([[], true]);
  },
);

test("a run that was too slow to keep the lock allows others more time, so two cannot rob each other for ever", async () => {
  const folder = scratchFolder();
  let rounds = 0;
  const locked = withFolderLock(folder, async () => {
    if (rounds++ > 0) return;
    rmSync(join(folder, readdirSync(folder)[0]));
    writeFileSync(foreignLock(folder), "");
    utimesSync(foreignLock(folder), new Date(), new Date(Date.now() - 11_000));
  });
  await sleep(250);
  expect(rounds).toBe(1);
  rmSync(foreignLock(folder));
  await locked;
  expect(rounds).toBe(2);
});

test("the local folder of a run that takes days is not taken for a leftover", async () => {
  vi.stubEnv("TMPDIR", scratchFolder());
  vi.useFakeTimers({ toFake: ["Date", "setInterval", "clearInterval"] });
  await withLocalFolder(async (folder) => {
    vi.advanceTimersByTime(48 * hour);
    await withLocalFolder(async () => {});
    expect(existsSync(folder)).toBe(true);
  }).finally(() => vi.unstubAllEnvs());
});
