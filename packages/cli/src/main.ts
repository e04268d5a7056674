import { compileQuickly } from "@carryover/artifacts";
import { CarryoverError } from "@carryover/errors";
import { CommanderError } from "commander";
import { startClock } from "./heartbeat.ts";
import { program } from "./program.ts";
import { note, noteError } from "./terminal.ts";

const remedies: Record<string, string> = {
  ENOSPC: "The disk is full. Free some space and run again.",
  EDQUOT: "The disk quota is used up. Free some space and run again.",
  EFBIG: "A file is larger than this system allows. Raise the limit and run again.",
  EACCES: "Check the permissions, or name another folder.",
  EPERM: "Check the permissions, or name another folder.",
  EROFS: "The folder is read-only. Name another one.",
  ENOTDIR: "Part of the path is a file. Name another folder.",
  EEXIST: "A file is in the way. Move it, or name another folder.",
  ENOENT: "Check the path, and any link in it.",
  ELOOP: "A link leads back to itself. Mend it, or name another path.",
  ENAMETOOLONG: "Give a shorter name.",
  EBUSY: "Close the program that has that file open, and run again.",
  EISDIR: "A folder is in the way. Move it, or name another file.",
};

/** These mean that a path on the command line was wrong, rather than that the work failed. */
const wrongPaths = ["ENOTDIR", "EEXIST", "EISDIR", "ENOENT", "ELOOP", "ENAMETOOLONG"];

/** A reader such as `head` may close a pipe early. The command then runs on unheard, and its status stays true. */
function onLostOutput(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE") return;
  note(`Error: could not write the output: ${error.message}.`);
  process.exit(1);
}

const onLostRemarks = (): void => {};

/** Runs a command line and returns its exit code: 0 success, 1 a failed check or computation, 2 bad input. */
export async function main(args: string[]): Promise<number> {
  startClock();
  compileQuickly();
  process.stdout.off("error", onLostOutput).on("error", onLostOutput);
  process.stderr.off("error", onLostRemarks).on("error", onLostRemarks);
  try {
    await program().parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof CarryoverError) {
      noteError(error.message);
      return error.exitCode;
    }
    const { code = "", syscall, message } = error as NodeJS.ErrnoException;
    if (!(code in remedies) && !syscall) throw error;
    note(`Error: ${message}. ${remedies[code] ?? ""}`.trim());
    return wrongPaths.includes(code) ? 2 : 1;
  }
}
