import { rmSync } from "node:fs";
import { stopNativeWork } from "./native-work.ts";
import { ifPossible } from "./read.ts";

const unfinished = new Set<string>();
let guards = 0;

export const remove = (path: string): void =>
  ifPossible(() => rmSync(path, { recursive: true, force: true }));

function removeUnfinished(): void {
  for (const path of unfinished) remove(path);
}

/** Ctrl-C and a scheduler's request to stop, with the status that each gives. */
const statuses = { SIGINT: 130, SIGTERM: 143 };
const signals = Object.keys(statuses);

function stop(signal: keyof typeof statuses): void {
  if (process.stderr.isTTY) process.stderr.write("\n");
  if (stopNativeWork(3000)) process.exit(statuses[signal]);
  // Dying of the signal needs no thread's consent, and a shell reports the same status.
  removeUnfinished();
  process.removeAllListeners(signal).kill(process.pid, signal);
}

/** Until the returned function is called, those signals remove unfinished files before they end the process. */
export function exitOnInterrupt(): () => void {
  const listen = (way: "on" | "off"): void => {
    for (const signal of signals) process[way](signal, stop);
    process[way]("exit", removeUnfinished);
  };
  if (guards++ === 0) listen("on");
  return () => {
    if (--guards === 0) listen("off");
  };
}

/** Does work that needs passing files or folders, and removes them afterwards, also on failure or Ctrl-C. */
export async function removingAfter<T>(work: (passing: (path: string) => string) => Promise<T>): Promise<T> {
  const release = exitOnInterrupt();
  const paths: string[] = [];
  try {
    return await work((path) => {
      paths.push(path);
      unfinished.add(path);
      return path;
    });
  } finally {
    for (const path of paths) {
      remove(path);
      unfinished.delete(path);
    }
    release();
  }
}
