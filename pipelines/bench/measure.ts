import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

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
export function usageOf(bin: string, ...commands: string[][]): Usage[] {
  const cwd = mkdtempSync(join(tmpdir(), "carryover-bench-"));
  try {
    return commands.map((args) => {
      const start = performance.now();
      const { status, output } = spawnSync(process.execPath, ["--import", reportsMemory, bin, ...args], {
        cwd,
        stdio: ["ignore", "ignore", "pipe", "pipe"],
      });
      if (status !== 0) throw new Error(`carryover ${args.join(" ")} failed:\n${output[2]}`);
      return { seconds: (performance.now() - start) / 1000, megabytes: Math.round(Number(output[3]) / 1024) };
    });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

export const medianSeconds = (usages: Usage[]): number => median(usages.map(({ seconds }) => seconds));
