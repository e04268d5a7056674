import type { ByOption } from "@carryover/errors";
import type { CommandUnknownOpts } from "commander";

/** The library's options whose flag has another name. */
const aliases = new Map([
  ["shockBp", "shock"],
  ["rates", "rate"],
  ["rate.states", "states"],
]);

/** What a command calls each of the library's options that it can set: a flag, or else a key of `--set`. */
export async function optionNames(command: CommandUnknownOpts): Promise<ByOption> {
  const flags = new Map(command.options.map((option) => [option.attributeName(), option.long]));
  const isReplication = ["replicate", "check", "status"].includes(command.name());
  const keyOf: ByOption =
    flags.has("set") && !isReplication
      ? (await import("@carryover/scenario")).keyOfOption
      : (option) => (isReplication && ["from", "to"].includes(option) ? `sample.${option}` : undefined);
  return (option) => flags.get(aliases.get(option) ?? "") ?? flags.get(option) ?? keyOf(option);
}
