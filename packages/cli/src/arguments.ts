import { type Range, requireInRange } from "@carryover/errors";
import { Option } from "commander";

/** A parser for a numeric option. */
export function numberOption(flag: string, range: Range = {}): (text: string) => number {
  return (text) =>
    requireInRange(flag, text.trim() === "" || Number.isNaN(Number(text)) ? text : Number(text), range);
}

/** A parser for an option that may be repeated. */
export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** The closing lines of a command's help. */
export const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`;

export const jobsOption = (): Option =>
  new Option("--jobs <count>", "worker threads (default: one for each processor, up to 8)").argParser(
    numberOption("--jobs", { integer: true, min: 1, max: 256 }),
  );
