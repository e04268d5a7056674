import type { Command } from "commander";
import { examples, jobsOption, repeated } from "../arguments.ts";
import type { FlagsOf } from "../flags.ts";
import { withRateSelections } from "./selection.ts";

function replicationCommand(program: Command, name: string, description: string) {
  const command = program
    .command(name)
    .description(description)
    .option(
      "--data <dir>",
      "a folder or zip with DGS1.*, CPIAUCNS.* and optionally TB3MS.* (default: data/raw, else the shipped table)",
    );
  return withRateSelections(command)
    .option("--out <dir>", "where to write figures, tables and pages", "reports")
    .option("--cache <dir>", "the cache folder", ".carryover")
    .option("--set <key=value>", "change a setting, such as sample.to=latest (repeatable)", repeated)
    .addOption(jobsOption())
    .option("--force", "treat every stage as stale")
    .option("--json", "print JSON");
}

export type ReplicationFlags = FlagsOf<typeof replicationCommand>;

export const replicate = (program: Command) =>
  replicationCommand(
    program,
    "replicate",
    "Reproduce every exhibit of the paper, running only what is stale.",
  ).addHelpText(
    "after",
    examples("carryover replicate", "carryover replicate --data data/raw --set sample.to=latest"),
  );

export const check = (program: Command) =>
  replicationCommand(
    program,
    "check",
    "Replicate, list every published number, and exit with 1 if one fails or none was compared.",
  ).addHelpText("after", examples("carryover check"));

export const status = (program: Command) =>
  replicationCommand(
    program,
    "status",
    "Say which stages are stale and why, without running any.",
  ).addHelpText("after", examples("carryover status --set sample.to=latest"));
