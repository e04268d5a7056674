import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCarryover, scratchFolder } from "@carryover/testing";
import { wanderingPrice } from "./fit-prices.ts";

export const monthCount = 84;

/** By heading: the price of month t from January 2000, or nothing. */
export const market = {
  "tin ($/kg)": (t) => wanderingPrice(t),
  "<b>=zinc</b>": (t) => 3 * wanderingPrice(t + 200),
  barley: (t) => (t < 70 ? wanderingPrice(t) : ""),
  lithium: (t) => (t > 50 ? wanderingPrice(t) : ""),
  potash: (t) => 100 + Math.floor(t / 12),
};

export function marketCsv(series = market): string {
  const rows = Array.from({ length: monthCount }, (_, t) => [
    `${2000 + Math.floor(t / 12)}M${(t % 12) + 1}`,
    ...Object.values(series).map((price) => price(t)),
  ]);
  return [["date", ...Object.keys(series)], ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/** Runs the command on `prices.csv` in a folder, on one thread. */
export function runOutlook(csv: string, args: string[] = [], cwd = scratchFolder()) {
  writeFileSync(join(cwd, "prices.csv"), csv);
  return runCarryover(["outlook", "--prices", "prices.csv", "--jobs", "1", ...args], { cwd });
}
