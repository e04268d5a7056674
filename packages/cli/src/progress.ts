import type { ProgressEvent } from "@carryover/artifacts";
import { printable } from "@carryover/text";
import { isLive } from "./heartbeat.ts";

/** Where progress is shown. */
export interface ProgressStream {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

export interface ProgressDisplay {
  onProgress(event: ProgressEvent): void;
  /** Clears the live line. Call it before printing anything else, also after a failure. */
  finish(): void;
}

const counter = ({ done, total }: ProgressEvent): string => `[${done}${total ? `/${total}` : ""}]`;

/** One line that is rewritten, naming the stages under way. */
function liveLine(stream: ProgressStream): ProgressDisplay {
  const running = new Map<string, string>();
  let count = "";
  let drawnAt = -Infinity;
  let timer: NodeJS.Timeout | undefined;
  const draw = (): void => {
    timer = undefined;
    drawnAt = performance.now();
    const line = printable(`${count} ${[...running.values()].join(", ")}`);
    // A line that wrapped could not be rewritten.
    stream.write(`\r${line.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
  };
  return {
    onProgress(event) {
      count = counter(event);
      if (event.type === "cached") return;
      if (event.type === "ran") running.delete(event.name);
      else
        running.set(event.name, event.type === "message" ? `${event.name} (${event.message})` : event.name);
      const wait = drawnAt + 80 - performance.now();
      if (timer) return;
      if (wait <= 0) draw();
      else timer = setTimeout(draw, wait).unref();
    },
    finish() {
      clearTimeout(timer);
      if (drawnAt > -Infinity) stream.write("\r\x1b[K");
    },
  };
}

/** Beyond this many stages, and for tasks' own messages, a log gets a line every few seconds at most. */
const listedStages = 500;
const quietMs = 2000;

/** A line for each stage that ran, and one for those under way whenever it has been quiet for long. */
function plainLines(stream: ProgressStream): ProgressDisplay {
  const running = new Set<string>();
  let [count, writtenAt, patience] = ["", -Infinity, quietMs];
  let timer: NodeJS.Timeout | undefined;
  const write = (text: string, nextPatience: number): void => {
    stream.write(`${printable(`${count} ${text}`)}\n`);
    [writtenAt, patience] = [performance.now(), nextPatience];
    watch();
  };
  const watch = (): void => {
    clearTimeout(timer);
    const report = (): void =>
      write(
        `${[...running].join(", ") || "Cached stages and files"} (under way)`,
        Math.min(30_000, 2 * patience),
      );
    timer = setTimeout(report, patience).unref();
  };
  return {
    onProgress(event) {
      count = counter(event);
      if (!timer) watch();
      if (event.type === "started") running.add(event.name);
      if (event.type === "ran") running.delete(event.name);
      if (event.type === "cached" || event.type === "started") return;
      const isListed =
        event.type === "ran" && ((event.total ?? event.done) <= listedStages || event.done === event.total);
      if (!isListed && performance.now() - writtenAt < quietMs) return;
      write(
        `${event.name} (${event.type === "ran" ? `${event.seconds.toFixed(2)} s` : event.message})`,
        2 * quietMs,
      );
    },
    finish: () => clearTimeout(timer),
  };
}

/** Shows the progress of stages: a live line on a terminal, else plain lines. Cached stages pass in silence. */
export function progressDisplay(stream: ProgressStream = process.stderr): ProgressDisplay {
  return isLive(stream) ? liveLine(stream) : plainLines(stream);
}

/** Runs `work` with a display on standard error, and clears it however `work` ends. */
export async function withProgress<T>(
  work: (onProgress: ProgressDisplay["onProgress"]) => Promise<T>,
): Promise<T> {
  const { onProgress, finish } = progressDisplay();
  try {
    return await work(onProgress);
  } finally {
    finish();
  }
}
