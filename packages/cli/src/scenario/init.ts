import { lstatSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { saveFiles } from "@carryover/artifacts";
import { inputError } from "@carryover/errors";
import { exampleNamed, formatScenario, type Scenario, scenarioJsonSchema } from "@carryover/scenario";
import type { InitFlags } from "../commands/scenario.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { note, print, printJson, shellWord, warn } from "../terminal.ts";
import { type ScenarioOptions, scenarioOf } from "./load.ts";

/** The example that comes with data simulated from it. */
const cropData = "crop-data";

const scenarioFile = (file: string, scenario: Scenario, about?: string[]): string =>
  /\.json$/i.test(file) ? `${JSON.stringify(scenario, null, 2)}\n` : formatScenario(scenario, about);

/** Writes a scenario's file and any others beside it, all or none. */
async function save(
  file: string,
  contents: string,
  force = false,
  beside: Record<string, string> = {},
): Promise<void> {
  const [folder, path] = [dirname(file), basename(file)];
  const others = Object.keys(beside);
  for (const taken of [file, ...others.map((name) => join(folder, name))]) {
    if (lstatSync(taken, { throwIfNoEntry: false }) && !force)
      throw inputError(
        `${taken} exists. Name ${taken === file ? "another file" : "a file in another folder"}, or add --force to replace it.`,
      );
  }
  const files = [{ path, contents }, ...others.map((name) => ({ path: name, contents: beside[name] }))];
  warn(await saveFiles(folder, files, { named: /\.(toml|json)$/i.test(path) ? path : undefined }));
}

async function initCropData(
  given: string | undefined,
  force: boolean | undefined,
  options: ScenarioOptions,
): Promise<void> {
  const [{ exampleCrop }, { exampleFiles, exampleNames }] = await Promise.all([
    import("@carryover/calibration"),
    import("@carryover/pipelines"),
  ]);
  const file = given ?? exampleNames.truth;
  if (file === "-" || /\.csv$/i.test(file))
    throw inputError(
      `The example ${cropData} is a scenario with two files of data beside it. Name the scenario's file, such as ${exampleNames.truth}.`,
    );
  const scenario = scenarioOf(exampleCrop, options);
  const { about, yearStarts, ...data } = await working("Simulating the crop", () => exampleFiles(scenario));
  await save(file, scenarioFile(file, scenario, about), force, {
    [exampleNames.prices]: data.prices,
    [exampleNames.balance]: data.balance,
  });
  const [prices, balance] = [exampleNames.prices, exampleNames.balance].map((name) =>
    join(dirname(file), name),
  );
  note(
    `Wrote simulated prices to ${prices}, a simulated balance sheet to ${balance}, and their true model to ${file}. Try:\n` +
      `  carryover calibrate --prices ${shellWord(prices)} --balance ${shellWord(balance)} --year-starts ${yearStarts}`,
  );
  if (options.json) printJson({ file, scenario, prices, balance });
}

export async function init(given: string | undefined, flags: InitFlags): Promise<void> {
  const { schema, example: name, force, ...rest } = flags;
  const options = passedTo<ScenarioOptions>()(rest);
  if (schema) return print(JSON.stringify(scenarioJsonSchema(), null, 2));
  if (name === cropData) return initCropData(given, force, options);
  const file = given ?? "scenario.toml";
  const example = name === undefined ? undefined : exampleNamed(name, [cropData]);
  const scenario = scenarioOf(example?.scenario ?? {}, options);
  const contents = scenarioFile(file, scenario, example?.about);
  if (file !== "-") {
    await save(file, contents, force);
    note(`Wrote ${file}. Edit it, then give it to solve, moments, simulate, irf, forward or sweep.`);
  }
  if (options.json) printJson({ file, scenario });
  else if (file === "-") print(contents);
}
