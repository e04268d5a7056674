import type { Expectations, Sampling } from "@carryover/estimation";
import { type Command, Option, type OptionValues } from "commander";
import {
  basisPointOption,
  choice,
  examples,
  grossRate,
  numberOption,
  repeated,
  settingOption,
  shareOption,
} from "../arguments.ts";
import type { FlagsOf, NoFlags } from "../flags.ts";
import { withDeflator, withPriceFile, withSavedRun } from "./prices.ts";
import { withSelection, withSelectionOf } from "./selection.ts";

/** The options that say which prices, deflator and rate to fit. */
function withSample<Args extends unknown[], Flags extends OptionValues>(
  command: Command<Args, Flags>,
  defaults: { sampling: Sampling; expectations: Expectations },
) {
  const withPrices = withSelection(withPriceFile(command))
    .option(
      "--from <period>",
      "the first year, quarter or month (default: the first with a price, CPI and rate)",
    )
    .option("--to <period>", "the last one (default: the last with all three)")
    .addOption(
      choice("--frequency <kind>", "default: quarterly, unless the prices are annual", [
        "monthly",
        "quarterly",
        "annual",
      ]),
    )
    .addOption(
      choice("--sampling <kind>", "each period's mean price, or its last", ["mean", "last"]).default(
        defaults.sampling,
      ),
    );
  const withSources = withDeflator(withPrices)
    .option("--data <dir>", "a folder with DGS1.* and CPIAUCNS.* (default: data/raw, else the shipped table)")
    .addOption(
      choice("--expectations <kind>", "how the real rate expects inflation", [
        "paper",
        "real-time",
        "ex-post",
        "lagged",
      ])
        .default(defaults.expectations)
        .conflicts(["rate", "rates"]),
    )
    .option("--rate <rate>", "a constant real rate a year instead of the US one, as 2% or 1.02", grossRate)
    .addOption(
      new Option(
        "--rates <file>",
        "your own real rate, in percent a year, at any frequency or dated by its changes",
      ).conflicts("rate"),
    );
  return withSelectionOf(withSources, "rates", "rates");
}

/** The options of the model and its search, and where the results go. */
const withModel = <Args extends unknown[], Flags extends OptionValues>(command: Command<Args, Flags>) =>
  withSavedRun(
    command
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
      .option(
        "--cv <cv>",
        "the harvest's cv, which prices cannot identify (default: 0.05)",
        shareOption("--cv"),
      )
      .addOption(
        new Option("--states <count>", "rate states (default: from 9 to 21, enough to span the rates)")
          .argParser(numberOption("--states"))
          .conflicts("rate"),
      )
      .option(
        "--set <key=value>",
        "fix a scenario key that is not estimated, such as demand.form=isoelastic; money is a share of the price level (repeatable)",
        repeated,
      )
      .option("--starts <count>", "starting points of the search (default: 6)", numberOption("--starts")),
  );

/** The flags that `fit` and `forecast` share. */
export type FittedFlags = FlagsOf<typeof withSample<[], NoFlags>> & FlagsOf<typeof withModel<[], NoFlags>>;

const basisPointList = (text: string): number[] =>
  text.split(",").map(basisPointOption("Each step of --rate-path"));

export const fit = (program: Command) =>
  withModel(
    withSample(
      program
        .command("fit")
        .summary("The effect of rates, from prices alone.")
        .description(
          "Estimate the price level, the elasticity, a storage cost and a trend by maximum likelihood, given the real rate. Writes a scenario file, a page of diagnostics, the history as CSV and the results as JSON.",
        ),
      { sampling: "mean", expectations: "paper" },
    ).addOption(
      choice("--trend <form>", "multiplies the price", [
        "none",
        "log-linear",
        "spline",
        "stochastic",
      ]).default("log-linear"),
    ),
  ).addHelpText(
    "after",
    examples(
      "carryover fit --prices CMO-Historical-Data-Monthly.xlsx --column copper",
      "carryover fit --prices CMO-Historical-Data-Monthly.xlsx --column maize --sampling last --trend stochastic",
      "carryover fit --prices CMO-Historical-Data-Monthly.xlsx --column copper --set storage.convenience=0.05",
      "carryover fit --prices coffee.csv --column coffee --deflator-column cpi --rate 2% --trend none",
    ),
  );

export type FitFlags = FlagsOf<typeof fit>;

export const forecast = (program: Command) =>
  withModel(
    withSample(
      program
        .command("forecast")
        .summary("What one fitted model expects, also under a path of rates.")
        .description(
          "Fit the model with a stochastic trend, and give the mean and quantiles of the real price and the chance of a stock-out. Writes a page, a fan chart, the projection as CSV, a scenario file and the results as JSON. For bands with a better record, use carryover outlook.",
        )
        .option("--horizon <periods>", "periods ahead, up to 120 (default: 8)", numberOption("--horizon"))
        .option(
          "--rate-path <bp,bp,…>",
          "the annual rate's gap from its expected path, in basis points, in periods 1, 2 and so on, each a surprise; then it fades",
          basisPointList,
        )
        .option(
          "--backtest",
          "score past forecasts against a random walk and two autoregressions; takes minutes",
        ),
      { sampling: "last", expectations: "real-time" },
    ),
  ).addHelpText(
    "after",
    examples(
      "carryover forecast --prices CMO-Historical-Data-Monthly.xlsx --column copper",
      "carryover forecast --prices CMO-Historical-Data-Monthly.xlsx --column copper --rate-path=-50,-100,-100",
    ),
  );

export type ForecastFlags = FlagsOf<typeof forecast>;
