import { inputError, isInRange, type Range, requireInRange } from "@carryover/errors";
import { typedNumber, typedShare } from "@carryover/text";
import { Option } from "commander";

/** A parser for a numeric option, which may be typed with its `unit`. */
export function numberOption(flag: string, range: Range = {}, unit?: RegExp): (text: string) => number {
  return (text) => requireInRange(flag, typedNumber(text, unit) ?? text, range);
}

/** A parser for a change of the annual rate, such as -50 or -50bp. */
export const basisPointOption = (flag: string): ((text: string) => number) =>
  numberOption(flag, { unit: "basis points" }, /(bps?|basis points?)$/i);

/** A parser for a share, such as 0.02 or 2%. */
export function shareOption(flag: string): (text: string) => number {
  return (text) => typedShare(text) ?? numberOption(flag)(text);
}

/** A parser for a share, or the wish to have it estimated. */
export function settingOption(flag: string): (text: string) => number | "estimate" {
  return (text) => (text === "estimate" ? text : shareOption(`${flag}, unless it is "estimate",`)(text));
}

/** A constant real rate, as a percentage a year or gross. A bare 1 could be either. */
export function grossRate(text: string): number {
  const share = typedShare(text);
  const gross = share === undefined ? typedNumber(text) : Number((1 + share).toPrecision(15));
  if (isInRange(gross, { min: 0.8, max: 1.5 }) && text.trim() !== "1") return gross;
  throw inputError(
    `--rate must be a percentage a year from -20% to 50%, such as 2%, or a gross rate such as 1.02; got "${text}".`,
  );
}

/** A parser for an option that may be repeated. */
export const repeated = (text: string, earlier: string[] | undefined = []): string[] => [...earlier, text];

/** The closing lines of a command's help. */
export const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`;

/** An option that takes one of a few words. */
export const choice = <Usage extends string, const Choices extends readonly string[]>(
  usage: Usage,
  description: string,
  choices: Choices,
) => new Option(usage, description).choices(choices);

export const jobsOption = () =>
  new Option("--jobs <count>", "worker threads (default: one for each processor, up to 8)").argParser(
    numberOption("--jobs", { integer: true, min: 1, max: 256 }),
  );
