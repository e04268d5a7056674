import { setImmediate as nextTurn } from "node:timers/promises";

/** Lets a fixed number of jobs work at once, highest priority first, and none start after one has failed. */
export class Slots {
  private free: number;
  /** By rising priority; among equals, the earliest is last. */
  private readonly waiting: { priority: number; start: () => void }[] = [];
  private failure?: { error: unknown };

  constructor(count: number) {
    this.free = count;
  }

  /** Waits a turn first, so that every job that has just become ready competes for the slot. */
  private async dispatch(): Promise<void> {
    await nextTurn();
    for (; this.free > 0 && this.waiting.length > 0; this.free--) this.waiting.pop()?.start();
  }

  /** Makes every job that has not started fail with this error, or with an earlier one. */
  cancel(error: unknown): void {
    this.failure ??= { error };
  }

  throwIfCancelled(): void {
    if (this.failure) throw this.failure.error;
  }

  async use<T>(priority: number, job: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      const place = this.waiting.findIndex((other) => other.priority >= priority);
      this.waiting.splice(place < 0 ? this.waiting.length : place, 0, { priority, start });
      void this.dispatch();
    });
    try {
      this.throwIfCancelled();
      return await job();
    } catch (error) {
      this.cancel(error);
      throw error;
    } finally {
      this.free++;
      void this.dispatch();
    }
  }
}
