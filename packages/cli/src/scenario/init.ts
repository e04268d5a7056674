import { lstatSync } from "node:fs";
import { basename, dirname } from "node:path";
import { saveFiles } from "@carryover/artifacts";
import { inputError } from "@carryover/errors";
import { exampleNamed, formatScenario, scenarioJsonSchema } from "@carryover/scenario";
import type { InitFlags } from "../commands/scenario.ts";
import { passedTo } from "../flags.ts";
import { note, print, printJson, warn } from "../terminal.ts";
import { type ScenarioOptions, scenarioOf } from "./load.ts";

export async function init(file: string, flags: InitFlags): Promise<void> {
  const { schema, example: name, force, ...rest } = flags;
  const options = passedTo<ScenarioOptions>()(rest);
  if (schema) return print(JSON.stringify(scenarioJsonSchema(), null, 2));
  const example = name === undefined ? undefined : exampleNamed(name);
  const scenario = scenarioOf(example?.scenario ?? {}, options);
  const contents = /\.json$/i.test(file)
    ? `${JSON.stringify(scenario, null, 2)}\n`
    : formatScenario(scenario, example?.about);
  if (file !== "-") {
    if (lstatSync(file, { throwIfNoEntry: false }) && !force)
      throw inputError(`${file} exists. Name another file, or add --force to replace it.`);
    const path = basename(file);
    warn(
      await saveFiles(dirname(file), [{ path, contents }], {
        named: /\.(toml|json)$/i.test(path) ? path : undefined,
      }),
    );
    note(`Wrote ${file}. Edit it, then give it to solve, moments, simulate, irf, forward or sweep.`);
  }
  if (options.json) printJson({ file, scenario });
  else if (file === "-") print(contents);
}
