import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { runCarryover, scratchFolder, startCarryover } from "@carryover/testing";
import { expect, test } from "vitest";

const sweep = ["sweep", "--set", "rate.sd=0", "--shard", "1/1", "--jobs", "1", "--vary"];
const leftoversIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => /\.(tmp|lock)$/.test(name));

/** Locks under NO_LOCKS_IN fail with NO_LOCKS_ERROR. Asking who holds one works, which makes DuckDB blame "PID 0". */
const shim = `#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
static int pass(const char *name, int file, int command, void *argument) {
  if (command == F_SETLK || command == F_SETLKW || command == F_OFD_SETLK || command == F_OFD_SETLKW) {
    char link[64], path[4096] = {0}, *folder = getenv("NO_LOCKS_IN");
    sprintf(link, "/proc/self/fd/%d", file);
    if (readlink(link, path, sizeof path - 1) > 0 && !strncmp(path, folder, strlen(folder))) {
      errno = atoi(getenv("NO_LOCKS_ERROR"));
      return -1;
    }
  }
  return ((int (*)(int, int, void *))dlsym(RTLD_NEXT, name))(file, command, argument);
}
int narrow(int file, int command, void *argument) __asm__("fcntl");
int narrow(int file, int command, void *argument) { return pass("fcntl", file, command, argument); }
int wide(int file, int command, void *argument) __asm__("fcntl64");
int wide(int file, int command, void *argument) { return pass("fcntl64", file, command, argument); }
`;
const LD_PRELOAD = join(scratchFolder(), "no-locks.so");
const hasShim =
  process.platform === "linux" &&
  spawnSync("cc", ["-shared", "-fPIC", "-o", LD_PRELOAD, "-xc", "-", "-ldl"], { input: shim }).status === 0;

test.skipIf(!hasShim)("results can be written, replaced and read on a disk without locks", async () => {
  const cwd = scratchFolder();
  const run = (code, args, env) =>
    runCarryover(args, {
      cwd,
      env: { LD_PRELOAD, NO_LOCKS_IN: cwd, NO_LOCKS_ERROR: String(constants.errno[code]), ...env },
    });
  const query = ["query", "SELECT count(*) AS cells FROM sweep", "--database", "sweep/sweep-1-of-1.duckdb"];
  for (const [code, args, printed] of [
    ["EOPNOTSUPP", [...sweep, "storage.cost=0"], "1 cells"],
    ["ENOLCK", [...sweep, "storage.cost=0,0"], "2 cells"],
    ["ENOSYS", [...query, "--parquet", "cells.parquet"], "cells.parquet"],
    ["ENOLCK", ["moments", "--set", "rate.sd=0", "--out", "cells.parquet"], "cells.parquet"],
  ]) {
    const { status, stderr } = await run(code, args);
    expect([status, stderr]).toEqual([0, expect.stringContaining(printed)]);
    expect(stderr).not.toMatch(/Warning: (?!The message column)/);
  }
  expect(await run("ENOLCK", [...query, "--csv"])).toEqual({ status: 0, stdout: "cells\n2\n", stderr: "" });
  expect([readdirSync(join(cwd, "sweep")).includes("replaced"), leftoversIn(cwd)]).toEqual([false, []]);

  // This also shows that the shim works.
  expect(await run("ENOLCK", query, { TMPDIR: cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Error: .* has no file locks.* Set TMPDIR/),
  });
});

/** Holds a worker thread between writing a file of the cache and giving it its name. */
const slowDisk = `const fs = require("node:fs");
const { renameSync } = fs;
if (!require("node:worker_threads").isMainThread) {
  fs.renameSync = (from, to) => {
    fs.writeSync(1, "renaming");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    renameSync(from, to);
  };
  require("node:module").syncBuiltinESMExports();
}`;

test.skipIf(process.platform === "win32")(
  "SIGTERM amid a write to the cache leaves no temporary file",
  async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "slow-disk.cjs"), slowDisk);
    const env = { NODE_OPTIONS: "--require ./slow-disk.cjs", TMPDIR: cwd };
    const { child, finished } = startCarryover([...sweep, "storage.cost=0,0.01"], { cwd, env });
    await Promise.race([once(child.stdout, "data"), finished]);
    child.kill("SIGTERM");
    expect(await finished).toMatchObject({ status: 143, stdout: expect.stringContaining("renaming") });
    expect(leftoversIn(cwd)).toEqual([]);
  },
);
