import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { progressDisplay } from "../src/progress.ts";

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv("TERM", "xterm");
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function shown(events, stream = {}, msApart = 100) {
  const writes = [];
  const display = progressDisplay({ ...stream, write: (text) => writes.push(text) });
  for (const event of events) {
    display.onProgress(event);
    vi.advanceTimersByTime(msApart);
  }
  display.finish();
  return writes;
}

const cached = { type: "cached", name: "read", done: 1, total: 2 };
const events = [
  cached,
  { type: "started", name: "solve", reason: "forced", done: 1, total: 2 },
  { type: "message", name: "solve", message: "step 12345", done: 1, total: 2 },
  { type: "ran", name: "solve", seconds: 0.5, done: 2, total: 2 },
];

test("a log gets plain lines", () => {
  expect(shown(events)).toEqual(["[1/2] solve (step 12345)\n", "[2/2] solve (0.50 s)\n"]);
});

test("a terminal gets one line that fits, cleared at the end", () => {
  expect(shown(events, { isTTY: true, columns: 20 })).toEqual(
    ["[1/2] solve", "[1/2] solve (step 1", "[2/2] ", ""].map((line) => `\r${line}\x1b[K`),
  );
});

test.each([true, false])("cached stages pass in silence (terminal: %s)", (isTTY) => {
  expect(shown([cached], { isTTY })).toEqual([]);
});

test("a large sweep does not flood a log", () => {
  const cells = Array.from({ length: 3000 }, (_, n) => ({
    type: "ran",
    name: "cell",
    seconds: 0,
    done: n + 1,
    total: 3000,
  }));
  expect(shown(cells, {}, 1)).toEqual([1, 2001, 3000].map((done) => `[${done}/3000] cell (0.00 s)\n`));
});
