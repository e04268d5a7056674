import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, vi } from "vitest";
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

/**
 * Without a key, and with an address that is refused, no test can reach FRED by accident. Nor does any need the machine's
 * own certificates, which can double the time that Node takes to start.
 */
export const offline = {
  FRED_API_KEY: undefined,
  CARRYOVER_FRED_URL: "not-an-address",
  no_proxy: "*",
  NODE_EXTRA_CA_CERTS: undefined,
};

const streams = ["stdout", "stderr"] as const;

/** Starts the command as a real process. */
export function startCarryover(
  args: string[],
  { cwd = scratchFolder(), env, installation = checkout }: RunOptions = {},
): { child: ChildProcess; finished: Promise<Finished> } {
  const child = spawn(process.execPath, [join(installation, "bin/carryover.js"), ...args], {
    cwd,
    env: { ...process.env, ...offline, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of streams) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      output[stream] += text;
    });
  }
  const finished = new Promise<Finished>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
  });
  return { child, finished };
}

async function runHere(args: string[], cwd: string): Promise<Finished> {
  const { buildIfStale } = await import(pathToFileURL(join(checkout, "scripts/build/index.mjs")).href);
  built ??= buildIfStale();
  await built;
  const { main } = await import(pathToFileURL(join(checkout, "dist/cli.js")).href);
  const output = { stdout: "", stderr: "" };
  const spies = streams.map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text, ...rest: unknown[]) => {
      output[stream] += text;
      for (const done of rest) if (typeof done === "function") done();
      return true;
    }),
  );
  // Each idle thread that earlier tests left in this process listens to both streams.
  for (const stream of streams) process[stream].setMaxListeners(0);
  const before = process.cwd();
  for (const [name, value] of Object.entries(offline)) vi.stubEnv(name, value);
  process.chdir(cwd);
  try {
    return { status: await main(args), ...output };
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

let built: Promise<void> | undefined;
let queue: Promise<unknown> = Promise.resolve();

/**
 * Runs the built command. That takes a process only for another environment or installation. Otherwise commands take
 * turns in this one, which saves loading and compiling the program each time.
 */
export function runCarryover(args: string[], options: RunOptions = {}): Promise<Finished> {
  if (options.env || options.installation) return startCarryover(args, options).finished;
  const turn = queue.then(() => runHere(args, options.cwd ?? scratchFolder()));
  queue = turn.catch(() => {});
  return turn;
}

/** What the command prints with `--json`, which must end with the given status. */
export async function carryoverJson(
  args: string[],
  options?: RunOptions,
  expectedStatus = 0,
): Promise<unknown> {
  const { status, stdout, stderr } = await runCarryover([...args, "--json"], options);
  expect(status, stderr).toBe(expectedStatus);
  return JSON.parse(stdout);
}
