import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { scratchFolder } from "@carryover/testing";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

const tasks = 40;

/** One task of a job array. All start together, on a disk that takes 20 ms to list a folder. */
const task = `import fs from "node:fs";
import { workerData } from "node:worker_threads";
import { saveFiles } from "../src/index.ts";
const { folder, name, arrived } = workerData;
const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
const { readdirSync } = fs;
fs.readdirSync = (path) => (pause(), readdirSync(path));
for (Atomics.add(arrived, 0, 1); Atomics.load(arrived, 0) < ${tasks}; ) pause();
saveFiles(folder, [{ path: name, contents: name }]);`;

test("a crowd that saves into one folder of a slow disk all get their turn, and all are recorded", async () => {
  const [folder, outfile] = [scratchFolder(), join(scratchFolder(), "task.cjs")];
  const stdin = { contents: task, resolveDir: import.meta.dirname };
  buildSync({ stdin, outfile, bundle: true, platform: "node", external: ["@duckdb/*"], logLevel: "error" });
  const names = Array.from({ length: tasks }, (_, at) => `shard-${at}`).sort();
  const arrived = new Int32Array(new SharedArrayBuffer(4));
  const workers = names.map((name) => new Worker(outfile, { workerData: { folder, name, arrived } }));
  onTestFinished(() => Promise.all(workers.map((worker) => worker.terminate())));
  await Promise.all(workers.map((worker) => once(worker, "exit")));
  expect(readdirSync(folder).sort()).toEqual([".carryover-files.json", ...names]);
  expect(
    Object.keys(JSON.parse(readFileSync(join(folder, ".carryover-files.json"), "utf8")).outputs),
  ).toEqual(names);
});
