import { getEnvironmentData, isMainThread, setEnvironmentData } from "node:worker_threads";

// Node aborts if it exits while a worker thread is using DuckDB, and a thread that is writing leaves its temporary
// file behind. The threads share two numbers to avoid both.
const name = "carryover-native-work";
const shared =
  (getEnvironmentData(name) as Int32Array | undefined) ?? new Int32Array(new SharedArrayBuffer(8));
setEnvironmentData(name, shared);
const [stopping, busy] = [0, 1];

export function throwIfStopping(): void {
  if (Atomics.load(shared, stopping) !== 0) throw new Error("Interrupted.");
}

/** Begins work in a native library or on the disk, and returns what ends it. Until then, a worker thread is not ended. */
export function beginNativeWork(): () => void {
  if (isMainThread) return () => {};
  const end = (): void => {
    Atomics.sub(shared, busy, 1);
    Atomics.notify(shared, busy);
  };
  Atomics.add(shared, busy, 1);
  try {
    throwIfStopping();
  } catch (error) {
    end();
    throw error;
  }
  return end;
}

export async function asNativeWork<T>(work: () => Promise<T>): Promise<T> {
  const end = beginNativeWork();
  try {
    return await work();
  } finally {
    end();
  }
}

/** Asks the threads to leave native work, and says whether they all did within `patience` milliseconds. */
export function stopNativeWork(patience: number): boolean {
  Atomics.store(shared, stopping, 1);
  for (let count = Atomics.load(shared, busy); count > 0; count = Atomics.load(shared, busy)) {
    if (Atomics.wait(shared, busy, count, patience) === "timed-out") return false;
  }
  return true;
}
