import { installation } from "@carryover/artifacts";
import { Command } from "commander";
import { examples } from "./arguments.ts";
import { calibrate } from "./commands/calibrate.ts";
import { estimate, fetch, inspect } from "./commands/data.ts";
import { fit, forecast } from "./commands/fit.ts";
import { outlook } from "./commands/outlook.ts";
import { check, replicate, status } from "./commands/replication.ts";
import { forward, init, irf, moments, simulate, solve, sweep } from "./commands/scenario.ts";
import { diff, prune, query } from "./commands/store.ts";
import { optionNames } from "./option-names.ts";
import { warnOfOverrides } from "./repeated-options.ts";
import { beginCommand } from "./terminal.ts";

/** Joins the declaration of each command to its code, which is loaded only when the command is run. */
export function program(): Command {
  const root = new Command("carryover")
    .description("Interest rates and commodity prices in the competitive storage model.")
    .version(installation().version)
    .showHelpAfterError("Add --help for usage and an example.")
    .addHelpText("after", examples("carryover replicate", "carryover init --example crop-data"))
    .hook("preSubcommand", async (_, chosen) => beginCommand(await optionNames(chosen)))
    .exitOverride();

  root.commandsGroup("Replicate the paper:");
  replicate(root).action(async (flags) =>
    (await import("./replication/replicate.ts")).replicateCommand(flags),
  );
  check(root).action(async (flags) => (await import("./replication/replicate.ts")).checkCommand(flags));
  status(root).action(async (flags) => (await import("./replication/replicate.ts")).statusCommand(flags));

  root.commandsGroup("Where may the price go?");
  outlook(root).action(async (flags) => (await import("./data/outlook.ts")).outlookCommand(flags));
  forecast(root).action(async (flags) => (await import("./data/forecast.ts")).forecastCommand(flags));

  root.commandsGroup("What do rates do to my crop, or another commodity?");
  calibrate(root).action(async (flags) => (await import("./data/calibrate.ts")).calibrateCommand(flags));
  fit(root).action(async (flags) => (await import("./data/fit.ts")).fitCommand(flags));

  root.commandsGroup("What if I change the model?");
  init(root).action(async (file, flags) => (await import("./scenario/init.ts")).init(file, flags));
  solve(root).action(async (file, flags) => (await import("./scenario/solve.ts")).solveCommand(file, flags));
  moments(root).action(async (file, flags) =>
    (await import("./scenario/moments.ts")).momentsCommand(file, flags),
  );
  simulate(root).action(async (file, flags) =>
    (await import("./scenario/simulate.ts")).simulateCommand(file, flags),
  );
  irf(root).action(async (file, flags) => (await import("./scenario/irf.ts")).irfCommand(file, flags));
  forward(root).action(async (file, flags) =>
    (await import("./scenario/forward.ts")).forwardCommand(file, flags),
  );
  sweep(root).action(async (file, flags) => (await import("./scenario/sweep.ts")).sweepCommand(file, flags));

  root.commandsGroup("Data and results:");
  inspect(root).action(async (file, flags) =>
    (await import("./data/inspect.ts")).inspectCommand(file, flags),
  );
  estimate(root).action(async (flags) => (await import("./data/estimate.ts")).estimate(flags));
  fetch(root).action(async (flags) => (await import("./data/fetch.ts")).fetchCommand(flags));
  query(root).action(async (sql, flags) => (await import("./store/query.ts")).query(sql, flags));
  diff(root).action(async (old, fresh, flags) => (await import("./store/diff.ts")).diff(old, fresh, flags));
  prune(root).action(async (flags) => (await import("./store/prune.ts")).prune(flags));

  root.commandsGroup("Help:").helpCommand(true);
  root.commands.forEach(warnOfOverrides);
  return root;
}
