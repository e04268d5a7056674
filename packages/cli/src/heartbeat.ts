import { Worker } from "node:worker_threads";
import { printable } from "@carryover/text";

export const isLive = (stream: { isTTY?: boolean }): boolean =>
  stream.isTTY === true && process.env.TERM !== "dumb";

/**
 * The watcher's program. It has a thread of its own and writes straight to the descriptor, because the work keeps the
 * main thread busy. `state` holds the number of the work under way, and whether a live line is showing.
 */
const watcher = `
const { parentPort, workerData: state } = require("node:worker_threads");
let [work, due] = [{}, 2];
parentPort.on("message", (next) => { [work, due] = [next, next.began === work.began ? due : 2]; });
setInterval(() => {
  const { began, width } = work;
  const seconds = (Date.now() - began) / 1000;
  if (seconds < due || Atomics.load(state, 0) !== work.number) return;
  due = width ? 0 : seconds + Math.min(30, Math.max(2, seconds / 2));
  const line = work.text + " (" + Math.floor(seconds) + " s)";
  try { require("node:fs").writeSync(2, width ? "\\r" + line.slice(0, width) + "\\x1b[K" : line + "\\n"); } catch {}
  Atomics.store(state, 1, width);
}, 250);`;

const state = new Int32Array(new SharedArrayBuffer(8));
let thread: Worker | undefined;
let [count, began] = [0, 0];

/** Once the command has taken 2 s, standard error says what it is doing. Work that prints must call `finish` first. */
export async function working<T>(text: string, work: (finish: () => void) => T | Promise<T>): Promise<T> {
  const width = isLive(process.stderr) ? (process.stderr.columns || 80) - 1 : 0;
  // Without options of its own, the thread would take the program's, and with them any module that they preload.
  thread ??= new Worker(watcher, {
    eval: true,
    execArgv: [],
    workerData: state,
  });
  thread.unref();
  thread.postMessage({ text: printable(text), number: ++count, began, width });
  Atomics.store(state, 0, count);
  const finish = (): void => {
    Atomics.store(state, 0, 0);
    if (Atomics.exchange(state, 1, 0) > 0) process.stderr.write("\r\x1b[K");
  };
  try {
    return await work(finish);
  } finally {
    finish();
  }
}

/** Starts the clock of a command. */
export function startClock(): void {
  began = Date.now();
}
