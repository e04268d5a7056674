import { keyOfOption } from "@carryover/errors";
import type { Command } from "commander";

const inReplication = new Map(["from", "to"].map((name) => [name, `sample.${name}`]));

/** The library's options whose flag has another name. */
const aliases = new Map([
  ["shockBp", "shock"],
  ["rates", "rate"],
]);

/** What a command calls each of the library's options, if it has them. */
export function optionNames(command: Command): (option: string) => string | undefined {
  const flags = new Map(command.options.map((option) => [option.attributeName(), option.long]));
  const hasScenario = command.registeredArguments.some((argument) => argument.name() === "scenario");
  const setting = (option: string): string | undefined =>
    hasScenario ? keyOfOption(option) : flags.has("set") ? inReplication.get(option) : undefined;
  return (option) => flags.get(aliases.get(option) ?? "") ?? flags.get(option) ?? setting(option);
}
