import { type Command, Option, type OptionValues } from "commander";
import { repeated } from "../arguments.ts";

const decimalOption = <Flag extends string>(flag: Flag, description: string) =>
  new Option(`${flag} <mark>` as const, description).choices(["point", "comma"]);

/** The options that say which rows of a file to read, and how. */
export const withRowSelection = <Args extends unknown[], Flags extends OptionValues>(
  command: Command<Args, Flags>,
) =>
  command
    .option(
      "--where <column=value>",
      "keep only these rows of a long table, or one frequency or sheet (repeatable)",
      repeated,
    )
    .addOption(decimalOption("--decimal", "the decimal mark, where the file leaves it open"));

/** The options that choose a series of one file. */
export const withSelection = <Args extends unknown[], Flags extends OptionValues>(
  command: Command<Args, Flags>,
) =>
  withRowSelection(command.option("--column <name>", "the series to read, by its label or a part of that"));

/** The same options for a second file, whose own option is `--flag`. */
export const withSelectionOf = <Args extends unknown[], Flags extends OptionValues, Flag extends string>(
  command: Command<Args, Flags>,
  flag: Flag,
  file: string,
  column = `the series to read, if the ${file} file holds several`,
) =>
  command
    .option(`--${flag}-column <name>` as const, column)
    .option(
      `--${flag}-where <column=value>` as const,
      `keep only these rows of the ${file} file (repeatable)`,
      repeated,
    )
    .addOption(decimalOption(`--${flag}-decimal` as const, `the decimal mark of the ${file} file`));

/** The same options for a command that reads a yield and the CPI: for each file, and for both. */
export function withRateSelections<Args extends unknown[], Flags extends OptionValues>(
  command: Command<Args, Flags>,
) {
  return withSelectionOf(withSelectionOf(command, "yield", "yield"), "cpi", "CPI")
    .option(
      "--where <column=value>",
      "keep only these rows of each file that has the column (repeatable)",
      repeated,
    )
    .addOption(decimalOption("--decimal", "the decimal mark of every file"));
}
