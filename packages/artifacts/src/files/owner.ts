import { randomUUID } from "node:crypto";
import { lstatSync } from "node:fs";
import { hostname } from "node:os";
import { basename } from "node:path";
import { hashOf } from "../hash.ts";
import { codeOf, ifPossible } from "./read.ts";

const host = hashOf(hostname()).slice(0, 8);
const ownedPattern = /^\.carryover-([0-9a-f]{8})-(\d+)-[0-9a-f]{8}\.([a-z]+)$/;

/** A new file name that records which process made it, so that others can tell when it is abandoned. */
export const ownedName = (extension: string): string =>
  `.carryover-${host}-${process.pid}-${randomUUID().slice(0, 8)}.${extension}`;

export const isOwnedName = (name: string, extension: string): boolean =>
  ownedPattern.exec(name)?.[3] === extension;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/**
 * Whether the maker of an owned file is gone. A process on another machine cannot be asked, and process ids
 * are reused, so a file that has not changed for `patience` milliseconds counts as abandoned too.
 */
export function isAbandoned(path: string, patience: number, now: number = Date.now()): boolean {
  const [, madeOn, pid] = ownedPattern.exec(basename(path)) ?? [];
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return true;
  const age = Math.abs(now - stats.mtimeMs);
  if (age > patience) return true;
  if (madeOn !== host) return false;
  // In a container every run may get the same id. The margin allows for coarse file times.
  return Number(pid) === process.pid ? age > (process.uptime() + 2) * 1000 : !isRunning(Number(pid));
}

/** Does `work`, and meanwhile calls `touch` every `period` milliseconds, so that an owned file never looks abandoned. */
export async function withSignsOfLife<T>(
  touch: () => void,
  period: number,
  work: () => Promise<T>,
): Promise<T> {
  const timer = setInterval(() => ifPossible(touch), period).unref();
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
