// The groups of options that every command on a commodity's prices has.
import { type Command, Option, type OptionValues } from "commander";
import { jobsOption } from "../arguments.ts";
import type { FlagsOf, NoFlags } from "../flags.ts";
import { withSelectionOf } from "./selection.ts";

export const withPriceFile = <Args extends unknown[], Flags extends OptionValues>(
  command: Command<Args, Flags>,
) =>
  command.requiredOption(
    "--prices <file>",
    "CSV, text, a workbook, Parquet or a zip, such as the World Bank's Pink Sheet",
  );

/** The options that make prices real by other means than the US CPI. */
export const withDeflator = <Args extends unknown[], Flags extends OptionValues>(
  command: Command<Args, Flags>,
) =>
  withSelectionOf(
    command.option("--deflator <file>", "deflate by this price index instead of the US CPI"),
    "deflator",
    "deflator",
    "the deflator's series: in its file, or else in that of the prices",
  ).addOption(new Option("--real", "the prices are real already").conflicts(["deflator", "deflatorColumn"]));

/** The options that say how the stages run, and where the results go. */
export const withSavedRun = <Args extends unknown[], Flags extends OptionValues>(
  command: Command<Args, Flags>,
) =>
  command
    .option("--name <name>", "the title, and the stem of the files' names (default: the series' name)")
    .option("--out <dir>", `the files go into its folder ${command.name()}`, "reports")
    .option("--cache <dir>", "the cache folder", ".carryover")
    .addOption(jobsOption())
    .option("--force", "recompute cached stages")
    .option("--json", "print one JSON value");

export type SavedRunFlags = FlagsOf<typeof withSavedRun<[], NoFlags>>;
