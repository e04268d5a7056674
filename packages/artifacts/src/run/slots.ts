import { setImmediate as nextTurn } from "node:timers/promises";

/** What decides when a job starts, and where. */
interface Claim {
  priority: number;
  /** The first slot takes such a job before any other, and the other slots only when nothing else waits. */
  isPinned?: boolean;
}

/** Lets a fixed number of jobs work at once, highest priority first, and none start after one has failed. */
export class Slots {
  private readonly count: number;
  private readonly busy = new Set<number>();
  /** By rising priority; among equals, the earliest is last. */
  private readonly waiting: (Claim & { start: (slot: number) => void })[] = [];
  private failure?: { error: unknown };

  constructor(count: number) {
    this.count = count;
  }

  /** Waits a turn first, so that every job that has just become ready competes for the slot. */
  private async dispatch(): Promise<void> {
    await nextTurn();
    for (let slot = 0; slot < this.count && this.waiting.length > 0; slot++) {
      if (this.busy.has(slot)) continue;
      const suited = this.waiting.findLastIndex(({ isPinned = false }) => isPinned === (slot === 0));
      this.busy.add(slot);
      // If none suits the slot, −1 takes the last.
      this.waiting.splice(suited, 1)[0].start(slot);
    }
  }

  /** Makes every job that has not started fail with this error, or with an earlier one. */
  cancel(error: unknown): void {
    this.failure ??= { error };
  }

  async use<T>(claim: Claim, job: (slot: number) => Promise<T>): Promise<T> {
    const slot = await new Promise<number>((start) => {
      const place = this.waiting.findIndex((other) => other.priority >= claim.priority);
      this.waiting.splice(place < 0 ? this.waiting.length : place, 0, { ...claim, start });
      void this.dispatch();
    });
    try {
      if (this.failure) throw this.failure.error;
      return await job(slot);
    } catch (error) {
      this.cancel(error);
      throw error;
    } finally {
      this.busy.delete(slot);
      void this.dispatch();
    }
  }
}
