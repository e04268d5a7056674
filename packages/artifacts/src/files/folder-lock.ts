import { existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { remove, removingAfter } from "./interrupt.ts";
import { isAbandoned, isOwnedName, ownedName, withSignsOfLife } from "./owner.ts";
import { namesIn } from "./read.ts";

/** Milliseconds without a sign of life after which a lock is void. */
const firstPatience = 10_000;
/** Bounds, in milliseconds, on the random pause between two tries. */
const pauses = { first: 80, longest: 60_000 };

function countRivals(folder: string, ticket: string, patience: number): number {
  // The clocks of the machines that share a disk differ, so ages are told by the disk's own.
  const now = statSync(ticket, { throwIfNoEntry: false })?.mtimeMs;
  const others = namesIn(folder)
    .filter((name) => isOwnedName(name, "lock"))
    .map((name) => join(folder, name))
    .filter((path) => path !== ticket);
  const abandoned = others.filter((path) => isAbandoned(path, patience, now));
  abandoned.forEach(remove);
  return others.length - abandoned.length;
}

/**
 * Does `work` while no other process does so in this folder. Each contender first puts down a ticket of its
 * own and then looks for others, so two can never both see none. `work` must bear repeating: a process that
 * was suspended until it lost the lock does it again.
 */
export async function withFolderLock(folder: string, work: () => Promise<void>): Promise<void> {
  mkdirSync(folder, { recursive: true });
  await removingAfter(async (passing) => {
    for (let [pause, patience] = [pauses.first, firstPatience]; ; await sleep(20 + pause * Math.random())) {
      const ticket = passing(join(folder, ownedName("lock")));
      writeFileSync(ticket, "");
      const rivals = countRivals(folder, ticket, patience);
      if (rivals === 0) {
        await withSignsOfLife(() => writeFileSync(ticket, ".", { flag: "r+" }), 1000, work);
        if (existsSync(ticket)) return;
        // On a disk this slow, two processes would otherwise take the lock from each other for ever.
        patience *= 2;
      }
      // Several rivals are a crowd, such as a job array, in which nobody finds the folder clear unless all try less often.
      if (rivals > 1) pause = Math.min(2 * pause, pauses.longest);
      remove(ticket);
    }
  });
}
