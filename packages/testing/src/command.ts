import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { checkout, scratchFolder } from "./folders.ts";

export interface RunOptions {
  /** Defaults to an empty folder. */
  cwd?: string;
  env?: Record<string, string | undefined>;
  /** The root of another copy of the package to run. */
  installation?: string;
}

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Starts the command as a real process. */
export function startCarryover(
  args: string[],
  { cwd = scratchFolder(), env, installation = checkout }: RunOptions = {},
): { child: ChildProcess; finished: Promise<Finished> } {
  const child = spawn(process.execPath, [join(installation, "bin/carryover.js"), ...args], {
    cwd,
    // Without a key, and with an address that is refused, no test can reach FRED by accident.
    env: { ...process.env, FRED_API_KEY: undefined, CARRYOVER_FRED_URL: "not-an-address", ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      output[stream] += text;
    });
  }
  const finished = new Promise<Finished>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
  });
  return { child, finished };
}

export const runCarryover = (args: string[], options?: RunOptions): Promise<Finished> =>
  startCarryover(args, options).finished;
