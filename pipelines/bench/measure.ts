import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";

/** A line of the benchmark: a ratio of two measurements from this run, with what was measured. */
export interface Line {
  work: string;
  measured: string;
  ratio: number | null;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median seconds of `repeats` calls. With several, one more comes first to warm the compiler. */
export function secondsOf(work: () => unknown, repeats = 1): number {
  if (repeats > 1) work();
  return median(
    Array.from({ length: repeats }, () => {
      const start = performance.now();
      work();
      return (performance.now() - start) / 1000;
    }),
  );
}

export const duration = (seconds: number): string =>
  seconds < 1
    ? `${(1000 * seconds).toFixed(seconds < 0.02 ? 1 : 0)} ms`
    : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;

/**
 * Code for a child process, which defines its `peakMegabytes()`. On Linux `maxRSS` starts at the size of the parent, and
 * would hide a smaller child's.
 */
export const peakMemoryCode = String.raw`
import { existsSync, readFileSync } from "node:fs";
const status = () => (existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "");
const peakMegabytes = () => Math.round((/VmHWM:\s*(\d+)/.exec(status())?.[1] ?? process.resourceUsage().maxRSS) / 1024);`;

const reportsUsage = `data:text/javascript,${encodeURIComponent(`${peakMemoryCode}
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
const usage = () => ({ ...process.cpuUsage(), megabytes: peakMegabytes() });
if (isMainThread) process.on("exit", () => writeSync(3, JSON.stringify(usage())));`)}`;

export interface Usage {
  seconds: number;
  /** Seconds on all threads together. On a busy machine they vary far less than the clock's. */
  processor: number;
  megabytes: number;
}

/** Runs commands one after another in one new, empty folder, each as a whole process. */
export async function usageOf(bin: string, ...commands: string[][]): Promise<Usage[]> {
  const cwd = mkdtempSync(join(tmpdir(), "carryover-bench-"));
  try {
    const usages: Usage[] = [];
    for (const args of commands) {
      const start = performance.now();
      const child = spawn(process.execPath, ["--import", reportsUsage, bin, ...args], {
        cwd,
        stdio: ["ignore", "ignore", "pipe", "pipe"],
      });
      const [[status], errors, usage] = await Promise.all([
        once(child, "close"),
        text(child.stdio[2] as Readable),
        text(child.stdio[3] as Readable),
      ]);
      if (status !== 0) throw new Error(`carryover ${args.join(" ")} failed:\n${errors}`);
      const { megabytes, user, system } = JSON.parse(usage);
      usages.push({
        seconds: (performance.now() - start) / 1000,
        processor: (user + system) / 1e6,
        megabytes,
      });
    }
    return usages;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** The median time and the largest memory of several runs. */
export const typical = (usages: Usage[]): Usage => ({
  seconds: median(usages.map(({ seconds }) => seconds)),
  processor: median(usages.map(({ processor }) => processor)),
  megabytes: Math.max(...usages.map(({ megabytes }) => megabytes)),
});

/** A line for one whole process. */
export const timed = (work: string, { seconds, processor, megabytes }: Usage): Line => ({
  work,
  measured: `${duration(seconds)}, ${duration(processor)} of processor, ${megabytes} MB`,
  ratio: null,
});

/** Two times in seconds, and their ratio. */
export const compared = (work: string, over: number, under: number): Line => ({
  work,
  measured: `${duration(over)} / ${duration(under)}`,
  ratio: over / under,
});

export const withoutReferenceData = (work: string): Line => ({
  work,
  measured: "not measured: set CARRYOVER_TEST_DATA",
  ratio: null,
});
