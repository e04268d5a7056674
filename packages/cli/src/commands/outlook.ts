import { type Command, Option } from "commander";
import { choice, examples, numberOption, repeated, shareOption } from "../arguments.ts";
import type { FlagsOf } from "../flags.ts";
import { withDeflator, withPriceFile, withSavedRun } from "./prices.ts";
import { withRowSelection } from "./selection.ts";

export function outlook(program: Command) {
  const command = program
    .command("outlook")
    .summary("Price bands for two years, with their track record.")
    .description(
      "From monthly, weekly or daily prices, give the quantiles of the real and nominal price in each coming month, what 100 bp would do, and how past outlooks fared against two random walks. Writes a page, the outlook as CSV and the results as JSON.",
    );
  const withSeries = withPriceFile(command)
    .option("--column <name>", "a series to read, by its label or a part of that (repeatable)", repeated)
    .addOption(new Option("--all", "every series in the file").conflicts("column"));
  const withMonths = withRowSelection(withSeries)
    .option("--from <month>", "the first month to use, such as 1990-01 (default: the first)")
    .option("--to <month>", "the month to look ahead from, such as 2025-09 (default: the last whole one)")
    .addOption(
      choice(
        "--sampling <kind>",
        "each month's mean price, or its last; give last for a file of month-end prices too",
        ["mean", "last"],
      ).default("mean" as const),
    );
  return withSavedRun(
    withDeflator(withMonths)
      .option(
        "--data <dir>",
        "a folder with the monthly CPIAUCNS.* (default: data/raw, else the shipped quarterly table)",
      )
      .option("--horizon <months>", "months ahead, up to 24 (default: 24)", numberOption("--horizon"))
      .option(
        "--above <price>",
        "give the chance of exceeding this price, in the file's unit (repeatable)",
        repeated,
      )
      .option(
        "--inflation <rate>",
        "inflation a year for the nominal figures, such as 3% (default: the real-time forecast of the deflator)",
        shareOption("--inflation"),
      ),
  ).addHelpText(
    "after",
    examples(
      "carryover outlook --prices CMO-Historical-Data-Monthly.xlsx --column copper --above 12000",
      "carryover outlook --prices CMO-Historical-Data-Monthly.xlsx --all",
    ),
  );
}

export type OutlookFlags = FlagsOf<typeof outlook>;
