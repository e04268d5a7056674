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

function stop(): void {
  if (process.stderr.isTTY) process.stderr.write("\n");
  if (stopNativeWork(3000)) process.exit(130);
  // Dying of the signal needs no thread's consent, and a shell reports it as 130 too.
  removeUnfinished();
  process.removeAllListeners("SIGINT").kill(process.pid, "SIGINT");
}

/** Until the returned function is called, Ctrl-C ends the process with status 130. */
export function exitOnInterrupt(): () => void {
  if (guards++ === 0) process.on("SIGINT", stop).on("exit", removeUnfinished);
  return () => {
    if (--guards === 0) process.off("SIGINT", stop).off("exit", removeUnfinished);
  };
}

/** Does work that needs a passing file or folder, and removes it afterwards, also on failure or Ctrl-C. */
export async function removingAfter<T>(paths: string[], work: () => Promise<T>): Promise<T> {
  const release = exitOnInterrupt();
  for (const path of paths) unfinished.add(path);
  try {
    return await work();
  } finally {
    for (const path of paths) {
      remove(path);
      unfinished.delete(path);
    }
    release();
  }
}
