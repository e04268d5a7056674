import { program } from "@carryover/cli";
import { paperSettings } from "@carryover/pipelines";
import { code, generatedPage, prose, table } from "./markdown.ts";

type Command = ReturnType<typeof program>["commands"][number];

/** The examples that close a command's help. */
function examplesOf(command: Command): string[] {
  let help = "";
  command.configureOutput({
    writeOut(text) {
      help += text;
    },
  });
  command.outputHelp();
  return help
    .split(/^Examples?:$/m)[1]
    .trim()
    .split(/\n\s*/);
}

function sectionOf(command: Command): string[] {
  const help = command.createHelp();
  const rows = [
    ...help
      .visibleArguments(command)
      .map((argument) => [argument.name(), help.argumentDescription(argument)]),
    ...command.options
      .filter(({ hidden }) => !hidden)
      .map((option) => [
        option.flags,
        `${option.mandatory ? "required: " : ""}${help.optionDescription(option)}`,
      ]),
  ];
  return [
    `## ${command.name()}`,
    prose(command.description()),
    ["```sh", ...examplesOf(command), "```"].join("\n"),
    table(
      ["Argument or flag", "Meaning"],
      rows.map(([term, meaning]) => [code(term), prose(meaning)]),
    ),
  ];
}

/** Every command with every flag, as `--help` has them. */
export function commandsPage(): string {
  const root = program();
  const help = root.createHelp();
  const overview = root.commands.map((command, at) => [
    command.helpGroup() === root.commands[at - 1]?.helpGroup() ? "" : command.helpGroup().replace(/:$/, ""),
    `[${code(command.name())}](#${command.name()})`,
    prose(help.subcommandDescription(command)),
  ]);
  const settings = Object.entries(paperSettings).map(([key, value]) => [code(key), code(String(value))]);
  return generatedPage("Commands", "packages/cli/src/commands", [
    "[Input and output](output.md) has the units, the exit statuses and the fields of the JSON.",
    table(["Purpose", "Command", "What it does"], overview),
    ...root.commands.flatMap(sectionOf),
    "## Settings of the replication",
    "`replicate`, `check` and `status` take these with `--set`. [The guide](../guides/replication.md#changing-the-settings) explains them.",
    table(["Setting", "The paper's value"], settings),
  ]);
}
