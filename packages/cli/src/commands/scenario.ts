import { type Command, Option, type OptionValues } from "commander";
import { basisPointOption, examples, jobsOption, numberOption, repeated } from "../arguments.ts";
import type { FlagsOf, NoFlags } from "../flags.ts";

const setHelp =
  "override a key of the scenario, such as storage.cost=0.01; none takes a key out (repeatable)";

function scenarioCommand(program: Command, name: string, description: string) {
  return program
    .command(name)
    .description(description)
    .argument("[scenario]", "a scenario file in TOML or JSON (default: the paper's calibration)")
    .option("--set <key=value>", setHelp, repeated)
    .option("--json", "print JSON");
}

function modelCommand(program: Command, name: string, description: string) {
  return scenarioCommand(program, name, description)
    .option(
      "--out <path>",
      "also write the data and a figure: a folder, or a .csv, .parquet, .svg, .png or .pdf file",
    )
    .addOption(
      new Option("--format <format>", "the format of the data in an --out folder (default: csv)").choices([
        "csv",
        "parquet",
      ]),
    );
}

const availabilityHelp = "mean, median, a percentile such as 25%, or a quantity such as 1.2";
const rateHelp = "mean, median, a percentile such as 25%, or a gross rate such as 1.03 for 3% a year";

function withShock<Args extends unknown[], Flags extends OptionValues>(command: Command<Args, Flags>) {
  return command
    .option(
      "--shock <bp>",
      "basis points a year, of either sign (default: 100; 0 with another shock)",
      basisPointOption("--shock"),
    )
    .option(
      "--harvest-shock <percent>",
      "a shock to the next period's harvest, in percent of that harvest",
      numberOption("--harvest-shock", {}, /%$/),
    )
    .option(
      "--demand-shock <percent>",
      "a rise in the scenario's demand shock, in percent of the mean harvest",
      numberOption("--demand-shock", {}, /%$/),
    )
    .option("--horizon <periods>", "the last period (default: 16)", numberOption("--horizon"))
    .option(
      "--availability <position>",
      `in the period before the shock: ${availabilityHelp}; all averages over the long run (default: mean)`,
    )
    .option(
      "--price <price>",
      "in the period before the shock, instead of --availability",
      numberOption("--price"),
    )
    .option("--rate <position>", `in the period before the shock: ${rateHelp} (default: mean)`)
    .option(
      "--season <number>",
      "of the period before the shock, from 1 (default: 1)",
      numberOption("--season"),
    );
}

export type ShockFlags = FlagsOf<typeof withShock<[], NoFlags>>;

export const init = (program: Command) =>
  program
    .command("init")
    .description("Write a commented scenario file.")
    .argument(
      "[file]",
      "where to write it; - prints it (default: scenario.toml, or crop-truth.toml for crop-data)",
    )
    .option("--set <key=value>", setHelp, repeated)
    .option(
      "--example <name>",
      "start from annual-crop, metal, buffer-stock or deaton-laroque; crop-data also writes simulated prices and a balance sheet",
    )
    .option("--force", "replace the file if it exists")
    .option("--schema", "print the JSON Schema of scenario files instead")
    .option("--json", "print the file's name and the scenario as JSON")
    .addHelpText(
      "after",
      examples(
        "carryover init copper.toml --set storage.depreciation=0.005",
        "carryover init crop.toml --example annual-crop",
        "carryover init --example crop-data",
      ),
    );

export type InitFlags = FlagsOf<typeof init>;

export const solve = (program: Command) =>
  modelCommand(program, "solve", "Find the equilibrium, its thresholds and its accuracy.").addHelpText(
    "after",
    examples("carryover solve --set storage.cost=0.03 --out rules"),
  );

export type SolveFlags = FlagsOf<typeof solve>;

export const moments = (program: Command) =>
  modelCommand(program, "moments", "Long-run moments of prices and stocks.").addHelpText(
    "after",
    examples("carryover moments --set activity.exposure=0.2"),
  );

export type MomentsFlags = FlagsOf<typeof moments>;

export const simulate = (program: Command) =>
  modelCommand(program, "simulate", "Simulate one path of the economy.")
    .option("--periods <count>", "the length of the path", numberOption("--periods"), 200)
    .option("--burn-in <count>", "periods run first and left out", numberOption("--burn-in"), 1000)
    .option("--seed <number>", "the same seed gives the same path", numberOption("--seed"), 1)
    .addHelpText("after", examples("carryover simulate --periods 10000 --seed 7 --out path.parquet"));

export type SimulateFlags = FlagsOf<typeof simulate>;

export const irf = (program: Command) =>
  withShock(modelCommand(program, "irf", "Responses of price, inventory and volatility to a shock."))
    .option("--state <number>", "start from this state instead of --rate", numberOption("--state"))
    .option(
      "--announce <path>",
      "basis points a year in periods 1, 2, …, all known in period 0, such as --announce=0,0,-100,-100; or a file of dated changes",
    )
    .addOption(
      new Option(
        "--maturities",
        "today's response to --shock in each later period alone, up to --horizon",
      ).conflicts(["announce", "channels", "harvestShock", "demandShock", "method", "paths", "seed"]),
    )
    .option("--channels", "split the response to rates into speculation, demand and supply")
    .addOption(
      new Option("--method <method>", "default: exact; monte-carlo under the paper preset").choices([
        "exact",
        "monte-carlo",
      ]),
    )
    .option("--paths <count>", "Monte Carlo paths (default: 100000)", numberOption("--paths"))
    .option("--seed <number>", "Monte Carlo seed (default: 1)", numberOption("--seed"))
    .addHelpText(
      "after",
      examples(
        "carryover irf --shock -50 --availability 25%",
        "carryover irf --harvest-shock -10",
        "carryover irf --announce=0,0,0,0,-100,-100 --availability all",
        "carryover irf --maturities",
      ),
    );

export type IrfFlags = FlagsOf<typeof irf>;

export const forward = (program: Command) =>
  modelCommand(program, "forward", "Expected spot, forward and futures prices, and the convenience yield.")
    .option("--horizon <periods>", "the longest maturity (default: 16)", numberOption("--horizon"))
    .option("--availability <positions>", `today's: ${availabilityHelp}; several with commas (default: mean)`)
    .option("--price <prices>", "today's, instead of --availability; several with commas")
    .option("--season <numbers>", "today's, from 1; several with commas (default: 1)")
    .option("--rate <positions>", `today's: ${rateHelp}; several with commas (default: mean)`)
    .option("--state <numbers>", "states by number instead of --rate, with commas, or all")
    .addHelpText("after", examples("carryover forward --availability 5%,mean,95% --horizon 8"));

export type ForwardFlags = FlagsOf<typeof forward>;

export const sweep = (program: Command) =>
  withShock(scenarioCommand(program, "sweep", "Moments and responses over a grid of scenarios."))
    .requiredOption(
      "--vary <key=values>",
      "an axis of the grid: key=a,b,c or key=from:to:count (repeatable)",
      repeated,
    )
    .option("--shard <i/n>", "run only the i-th of n parts, counted from 1")
    .addOption(
      new Option("--join <n>", "write the whole sweep from its n shards in --out").conflicts("shard"),
    )
    .addOption(
      new Option("--missing <n>", "only list which of n shards are still to run").conflicts([
        "shard",
        "join",
      ]),
    )
    .option("--out <dir>", "where to write the Parquet file, the database and a figure", "sweep")
    .option("--cache <dir>", "the cache folder", ".carryover")
    .addOption(jobsOption())
    .option("--force", "recompute cached cells")
    .addHelpText(
      "after",
      examples(
        "carryover sweep --vary storage.depreciation=0.01:0.05:5 --vary demand.elasticity=-0.03,-0.06",
        "carryover-slurm 20 --vary storage.cost=0:0.05:1000 -- --time=30",
      ),
    );

export type SweepFlags = FlagsOf<typeof sweep>;
