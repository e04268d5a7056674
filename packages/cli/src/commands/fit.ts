import { type Command, Option } from "commander";
import { examples, grossRate, jobsOption, numberOption, settingOption, shareOption } from "../arguments.ts";
import { withSelection } from "../data/selection.ts";

const choice = (flags: string, description: string, choices: string[]): Option =>
  new Option(flags, description).choices(choices);

export function addFitCommands(program: Command): void {
  const fit = program
    .command("fit")
    .summary("fit the model to a commodity's prices, and say what interest rates did to them")
    .description(
      "Estimate the price level, the elasticity, a storage cost and a trend by maximum likelihood, given the real rate. Writes a scenario file, a page of diagnostics, the history as CSV and the results as JSON.",
    )
    .requiredOption(
      "--prices <file>",
      "CSV, text, a workbook, Parquet or a zip, such as the World Bank's Pink Sheet",
    );
  withSelection(fit)
    .option("--from <period>", "the first year or quarter (default: the first with a price, CPI and rate)")
    .option("--to <period>", "the last year or quarter (default: the last with all three)")
    .addOption(
      choice("--frequency <kind>", "default: quarterly, unless the prices are annual", [
        "quarterly",
        "annual",
      ]),
    )
    .option("--deflator-column <name>", "divide by this series of the same file instead of the CPI")
    .addOption(new Option("--real", "the prices are real already").conflicts("deflatorColumn"))
    .option("--data <dir>", "a folder with DGS1.* and CPIAUCNS.* (default: data/raw, else the shipped table)")
    .addOption(
      choice("--expectations <kind>", "how the real rate expects inflation (default: paper)", [
        "paper",
        "real-time",
        "ex-post",
        "lagged",
      ]).conflicts("rate"),
    )
    .option("--rate <rate>", "a constant real rate a year instead of the US one, as 2% or 1.02", grossRate)
    .addOption(
      choice("--trend <form>", "multiplies the price", ["none", "log-linear", "spline"]).default(
        "log-linear",
      ),
    )
    .option(
      "--depreciation <delta>",
      'δ a period, or "estimate" (default: 0)',
      settingOption("--depreciation"),
    )
    .option(
      "--relative-cost <share>",
      'k as a share of the price level, or "estimate" (default: estimate; 0 if δ is estimated)',
      settingOption("--relative-cost"),
    )
    .option(
      "--exposure <alpha>",
      'α, the exposure of demand to the rate, or "estimate" (default: 0)',
      settingOption("--exposure"),
    )
    .option("--cv <cv>", "the harvest's cv, which prices cannot identify", shareOption("--cv"), 0.05)
    .addOption(
      new Option("--states <count>", "rate states (default: from 9 to 21, enough to span the rates)")
        .argParser(numberOption("--states"))
        .conflicts("rate"),
    )
    .option("--starts <count>", "starting points of the search (default: 6)", numberOption("--starts"))
    .option("--name <name>", "the title, and the stem of the files' names (default: the series' name)")
    .option("--out <dir>", "the files go into its folder fit", "reports")
    .option("--cache <dir>", "the cache folder", ".carryover")
    .addOption(jobsOption())
    .option("--force", "recompute cached stages")
    .option("--json", "print one JSON value")
    .addHelpText(
      "after",
      examples(
        "carryover fit --prices CMO-Historical-Data-Monthly.xlsx --column copper",
        "carryover fit --prices coffee.csv --column coffee --deflator-column cpi --rate 2% --trend none",
      ),
    )
    .action(async (options) => (await import("../data/fit.ts")).fitCommand(options));
}
