import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCarryover, scratchFolder } from "@carryover/testing";

/** Positive, persistent and spiky, with no random numbers. */
export const madePrice = (t: number): number =>
  20 * Math.exp(0.3 * Math.sin(t / 3) + 0.25 * Math.sin(t * t) ** 3);

/** With persistent changes, as a stochastic trend has. */
export const wanderingPrice = (t: number): number =>
  t < 0 ? 20 : wanderingPrice(t - 1) * Math.exp(0.1 * Math.sin(t / 2) + 0.1 * Math.sin(t ** 3));

/** A CSV with a row for each of `count` years, quarters or months from `firstYear`. */
export function priceCsv({
  firstYear = 1985,
  perYear = 4,
  count = 48,
  heading = "tin",
  price = madePrice,
} = {}): string {
  const rows = Array.from({ length: count }, (_, t) => {
    const year = firstYear + Math.floor(t / perYear);
    return `${perYear === 1 ? year : `${year}${perYear === 4 ? "Q" : "M"}${(t % perYear) + 1}`},${price(t)}\n`;
  });
  return `date,${heading}\n${rows.join("")}`;
}

/** Runs a command on `prices.csv` in a folder, with one start and no thread to set up, unless `args` ask for them. */
const runnerOf =
  (command: string) =>
  (csv: string, args: string[] = [], cwd = scratchFolder()) => {
    writeFileSync(join(cwd, "prices.csv"), csv);
    const quick = ["--starts", "--jobs"].flatMap((flag) => (args.includes(flag) ? [] : [flag, "1"]));
    return runCarryover([command, "--prices", "prices.csv", ...quick, ...args], { cwd });
  };

export const [runFit, runForecast] = ["fit", "forecast"].map(runnerOf);

/** The cheapest fit: one state, and only the level and the elasticity to find. */
export const plain = ["--real", "--rate", "2%", "--trend", "none", "--relative-cost", "0.02"];

/** Storage so dear that it explains little. A stochastic trend then takes large steps, whose filter has few cells. */
export const dearStorage = ["--relative-cost", "0.3"];
