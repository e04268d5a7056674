import type { CommandUnknownOpts } from "commander";
import { repeated } from "./arguments.ts";
import { warn } from "./terminal.ts";

/**
 * Makes a command warn whenever a value on its command line overrides another: that of an option which takes one
 * value, or that of a key in `--set`. The last still wins, so that a script can override its own defaults.
 */
export function warnOfOverrides(command: CommandUnknownOpts): void {
  const typed = new Map<string, string[]>();
  for (const option of command.options) {
    const isAssignment = option.name() === "set";
    if (!option.required || (option.parseArg === repeated && !isAssignment)) continue;
    command.on(`option:${option.name()}`, (text: string) => {
      const at = isAssignment ? text.indexOf("=") : -1;
      const name = at < 0 ? `--${option.name()}` : `--set ${text.slice(0, at).trim()}`;
      typed.set(name, [...(typed.get(name) ?? []), text.slice(at + 1)]);
    });
  }
  command.hook("preAction", () => {
    for (const [name, values] of typed) {
      const [used, ...dropped] = [...new Set(values.toReversed())].map((value) => JSON.stringify(value));
      if (dropped.length > 0)
        warn([
          `${name} takes one value, so the last is used: ${used}, and not ${dropped.reverse().join(" or ")}.`,
        ]);
    }
  });
}
