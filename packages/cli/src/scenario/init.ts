import { existsSync } from "node:fs";
import { writeAtomically } from "@carryover/artifacts";
import { inputError } from "@carryover/errors";
import { formatScenario, scenarioJsonSchema } from "@carryover/scenario";
import { note, print, printJson } from "../terminal.ts";
import { loadScenario, type ScenarioOptions } from "./load.ts";

export function init(file: string, options: ScenarioOptions & { force?: boolean; schema?: boolean }): void {
  if (options.schema) {
    printJson(scenarioJsonSchema());
    return;
  }
  const scenario = loadScenario(undefined, options);
  const text = /\.json$/i.test(file) ? `${JSON.stringify(scenario, null, 2)}\n` : formatScenario(scenario);
  if (file !== "-") {
    if (existsSync(file) && !options.force)
      throw inputError(`${file} exists. Name another file, or add --force to replace it.`);
    writeAtomically(file, text);
    note(`Wrote ${file}. Edit it, then give it to solve, moments, simulate, irf, forward or sweep.`);
  }
  if (options.json) printJson({ file, scenario });
  else if (file === "-") print(text);
}
