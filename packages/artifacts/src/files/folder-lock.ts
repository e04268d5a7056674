import { existsSync, mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { remove, removingAfter } from "./interrupt.ts";
import { isAbandoned, isOwnedName, ownedName } from "./owner.ts";
import { ifPossible, namesIn } from "./read.ts";

/** Milliseconds without a sign of life after which a lock is void. */
const patience = 10_000;

function hasRival(folder: string, ticket: string): boolean {
  const others = namesIn(folder)
    .filter((name) => isOwnedName(name, "lock"))
    .map((name) => join(folder, name))
    .filter((path) => path !== ticket);
  const abandoned = others.filter((path) => isAbandoned(path, patience));
  abandoned.forEach(remove);
  return abandoned.length < others.length;
}

/**
 * Does `work` while no other process does so in this folder. Each contender first puts down a ticket of its
 * own and then looks for others, so two can never both see none. `work` must bear repeating: a process that
 * was suspended until it lost the lock does it again.
 */
export async function withFolderLock(folder: string, work: () => Promise<void>): Promise<void> {
  mkdirSync(folder, { recursive: true });
  for (;;) {
    const isDone = await removingAfter(async (passing) => {
      const ticket = passing(join(folder, ownedName("lock")));
      writeFileSync(ticket, "");
      if (hasRival(folder, ticket)) return false;
      const heartbeat = setInterval(() => ifPossible(() => utimesSync(ticket, new Date(), new Date())), 1000);
      await work().finally(() => clearInterval(heartbeat));
      return existsSync(ticket);
    });
    if (isDone) return;
    await sleep(20 + 80 * Math.random());
  }
}
