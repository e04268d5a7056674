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
  target: string;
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
  seconds < 1 ? `${(1000 * seconds).toFixed(0)} ms` : `${seconds.toFixed(1)} s`;

const reportsMemory = `data:text/javascript,${encodeURIComponent(
  'import { isMainThread } from "node:worker_threads"; import { writeSync } from "node:fs";' +
    'if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));',
)}`;

export interface Usage {
  seconds: number;
  megabytes: number;
}

/** Runs commands one after another in one new, empty folder, each as a whole process. */
export async function usageOf(bin: string, ...commands: string[][]): Promise<Usage[]> {
  const cwd = mkdtempSync(join(tmpdir(), "carryover-bench-"));
  try {
    const usages: Usage[] = [];
    for (const args of commands) {
      const start = performance.now();
      const child = spawn(process.execPath, ["--import", reportsMemory, bin, ...args], {
        cwd,
        stdio: ["ignore", "ignore", "pipe", "pipe"],
      });
      const [[status], errors, kilobytes] = await Promise.all([
        once(child, "close"),
        text(child.stdio[2] as Readable),
        text(child.stdio[3] as Readable),
      ]);
      if (status !== 0) throw new Error(`carryover ${args.join(" ")} failed:\n${errors}`);
      usages.push({
        seconds: (performance.now() - start) / 1000,
        megabytes: Math.round(Number(kilobytes) / 1024),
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
  megabytes: Math.max(...usages.map(({ megabytes }) => megabytes)),
});
