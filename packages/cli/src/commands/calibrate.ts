import { inputError } from "@carryover/errors";
import { monthNames } from "@carryover/text";
import type { Command, OptionValues } from "commander";
import { examples } from "../arguments.ts";
import type { FlagsOf } from "../flags.ts";
import { withDeflator, withPriceFile, withSavedRun } from "./prices.ts";
import { withSelection, withSelectionOf } from "./selection.ts";

/** A month from 1, by its number, its name, or at least three letters of that. */
function month(text: string): number {
  const typed = text.trim().toLowerCase().replace(/\.$/, "");
  const named = monthNames.findIndex((name) => typed.length >= 3 && name.toLowerCase().startsWith(typed));
  const number = /^\d\d?$/.test(typed) ? Number(typed) : named + 1;
  if (number >= 1 && number <= 12) return number;
  throw inputError(`--year-starts must be a month, such as September or 9; got "${text}".`);
}

/** A marketing year, as 1960 or 1960/61. */
const marketingYear = (flag: string) => (text: string) => {
  const [, first, second] = /^(\d{4})(?:[/-](\d\d|\d{4}))?$/.exec(text.trim()) ?? [];
  if (first && String(Number(first) + 1).endsWith(second ?? "")) return Number(first);
  throw inputError(`${flag} must be a marketing year, such as 1975 or 1975/76; got "${text}".`);
};

const withLine = <Args extends unknown[], Flags extends OptionValues, Line extends string>(
  command: Command<Args, Flags>,
  line: Line,
  description: string,
) =>
  withSelectionOf(
    command.option(`--${line} <file>` as const, `${description} (default: the file of --balance)`),
    line,
    line,
    `the series of ${line} (default: the one with a usual name)`,
  );

function withBalanceSheet<Args extends unknown[], Flags extends OptionValues>(command: Command<Args, Flags>) {
  const withWhole = withSelectionOf(
    command.option(
      "--balance <file>",
      "production, ending stocks and any area by marketing year, found by their usual names",
    ),
    "balance",
    "balance sheet's",
    "a name that production, stocks and area share, such as Corn",
  );
  const withProduction = withLine(withWhole, "production", "production by marketing year");
  const withStocks = withLine(withProduction, "stocks", "ending stocks, in the unit of production");
  return withLine(withStocks, "area", "the area planted or harvested")
    .option("--sum <column>", "add up a long table over this column, such as Country")
    .option(
      "--year-starts <month>",
      "the first month of the marketing year, by name or number; needed unless the file shows it",
      month,
    )
    .option(
      "--from <year>",
      "the first marketing year, by the year in which it starts (default: the first with all the data)",
      marketingYear("--from"),
    )
    .option(
      "--to <year>",
      "the last one (default: the last whose prices are in, unless it is marked as a projection)",
      marketingYear("--to"),
    );
}

export function calibrate(program: Command) {
  const command = program
    .command("calibrate")
    .summary("The effect of rates, from production and stocks.")
    .description(
      "Measure how stocks, the price and planting answer to a surprise in the harvest, and from that the elasticities and the effect of 100 bp. Writes a page, a scenario in the market's own units and the results as JSON.",
    );
  return withSavedRun(
    withDeflator(withBalanceSheet(withSelection(withPriceFile(command)))).option(
      "--data <dir>",
      "a folder with CPIAUCNS.* (default: data/raw, else the shipped table)",
    ),
  ).addHelpText(
    "after",
    examples(
      "carryover calibrate --prices crop-prices.csv --balance crop-balance.csv --year-starts September",
      "carryover calibrate --prices CMO-Historical-Data-Monthly.xlsx --column maize --year-starts 9 --production production.csv --stocks stocks.csv --balance-where Commodity=Corn",
      'carryover calibrate --prices CMO-Historical-Data-Monthly.xlsx --column "coffee arabica" --year-starts July --balance coffee.csv --sum Country',
    ),
  );
}

export type CalibrateFlags = FlagsOf<typeof calibrate>;
