import type { ReadOptions, Selection, SeriesId } from "@carryover/ingest";
import { printable } from "@carryover/text";
import { type Command, Option } from "commander";
import { repeated } from "../arguments.ts";
import { note, print } from "../terminal.ts";

const decimalOption = (flag: string, description: string): Option =>
  new Option(`${flag} <mark>`, description).choices(["point", "comma"]);

/** The options that choose a series of one file. */
export const withSelection = (command: Command): Command =>
  command
    .option("--column <name>", "the series to read, by its label or a part of that")
    .option("--where <column=value>", "keep only these rows of a long table (repeatable)", repeated)
    .addOption(decimalOption("--decimal", "the decimal mark, where the file leaves it open"));

/** The same options for a second file, whose own option is `--flag`. */
export const withSelectionOf = (
  command: Command,
  flag: string,
  file: string,
  column = `the series to read, if the ${file} file holds several`,
): Command =>
  command
    .option(`--${flag}-column <name>`, column)
    .option(
      `--${flag}-where <column=value>`,
      `keep only these rows of the ${file} file (repeatable)`,
      repeated,
    )
    .addOption(decimalOption(`--${flag}-decimal`, `the decimal mark of the ${file} file`));

/** The same options for a command that reads a yield and the CPI: for each file, and for both. */
export function withRateSelections(command: Command): Command {
  for (const [flag, file] of Object.entries({ yield: "yield", cpi: "CPI" }))
    withSelectionOf(command, flag, file);
  return command
    .option(
      "--where <column=value>",
      "keep only these rows of each file that has the column (repeatable)",
      repeated,
    )
    .addOption(decimalOption("--decimal", "the decimal mark of every file"));
}

export type RateSelectionFlags = Omit<Selection, "column"> & {
  [Name in keyof Selection as `${"yield" | "cpi"}${Capitalize<Name>}`]?: Selection[Name];
};

/** What those options ask of each series' file. */
export function rateSelections(flags: RateSelectionFlags): Record<SeriesId, ReadOptions> {
  const shared = { sharedWhere: flags.where, decimal: flags.decimal };
  const own = (file: "yield" | "cpi"): ReadOptions => ({
    ...shared,
    column: flags[`${file}Column`],
    where: flags[`${file}Where`],
    decimal: flags[`${file}Decimal`] ?? flags.decimal,
  });
  return { DGS1: own("yield"), TB3MS: shared, CPIAUCNS: own("cpi") };
}

/** Says what was read, so that a misreading shows. Beside JSON it goes to standard error. */
export function sayRead(readings: string[], { json }: { json?: boolean }): void {
  if (readings.length === 0) return;
  const text = readings.map(printable).join("\n");
  if (json) note(text);
  else print(`${text}\n\n`);
}
