import { installation } from "@carryover/artifacts";
import { CarryoverError } from "@carryover/errors";
import { Command, CommanderError } from "commander";
import { addDataCommands } from "./commands/data.ts";
import { addFitCommands } from "./commands/fit.ts";
import { addReplicationCommands } from "./commands/replication.ts";
import { addScenarioCommands } from "./commands/scenario.ts";
import { addStoreCommands } from "./commands/store.ts";
import { note } from "./terminal.ts";

function program(): Command {
  const command = new Command("carryover")
    .description("Interest rates and commodity prices in the competitive storage model.")
    .version(installation().version)
    .showHelpAfterError("Add --help for usage and an example.")
    .addHelpText("after", "\nExample:\n  carryover replicate")
    .exitOverride();
  addReplicationCommands(command);
  addDataCommands(command);
  addStoreCommands(command);
  addScenarioCommands(command);
  addFitCommands(command);
  return command;
}

const remedies: Record<string, string> = {
  ENOSPC: "The disk is full. Free some space and run again.",
  EDQUOT: "The disk quota is used up. Free some space and run again.",
  EFBIG: "A file is larger than this system allows. Raise the limit and run again.",
  EACCES: "Check the permissions, or name another folder.",
  EPERM: "Check the permissions, or name another folder.",
  EROFS: "The folder is read-only. Name another one.",
  ENOTDIR: "Part of the path is a file. Name another folder.",
  EEXIST: "A file is in the way. Move it, or name another folder.",
  EISDIR: "A folder is in the way. Move it, or name another file.",
};

/** These mean that a path on the command line was wrong, rather than that the work failed. */
const wrongPaths = ["ENOTDIR", "EEXIST", "EISDIR"];

/** Runs a command line and returns its exit code: 0 success, 1 a failed check or computation, 2 bad input. */
export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit(0);
    note(`Error: could not write the output: ${error.message}.`);
    process.exit(1);
  });
  try {
    await program().parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof CarryoverError) {
      note(`Error: ${error.message}`);
      return error.exitCode;
    }
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (!(code in remedies)) throw error;
    note(`Error: ${message}. ${remedies[code]}`);
    return wrongPaths.includes(code) ? 2 : 1;
  }
}
