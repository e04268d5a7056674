import { inputError, type Range, requireInRange } from "@carryover/errors";
import { expectationNames, parseSampleEnd, quarterName } from "@carryover/estimation";
import type { RowOf, results } from "@carryover/tables";

/** The settings that follow the paper. `--set` overrides any of them. */
export const paperSettings = {
  "sample.from": "1962Q1",
  "sample.to": "2022Q1",
  "sample.expectations": "paper",
  "sample.yield": "DGS1",
  "storage.depreciation": 0.02,
  "storage.cost": 0,
  "demand.elasticity": -0.06,
  "harvest.cv": 0.05,
  "activity.exposure": 0.2,
  "figure4.depreciation": [0.01, 0.02, 0.03, 0.04, 0.05],
  "figure4.elasticity": [-0.03, -0.06, -0.09, -0.12, -0.15],
  "figure6.depreciation": [0.01, 0.02, 0.03, 0.04, 0.05],
  "figure6.elasticity": [-0.03, -0.06, -0.09, -0.12, -0.15],
  "figure6.exposure": [0, 0.1, 0.2, 0.3, 0.4],
  "simulation.paths": 100_000,
  "simulation.seed": 1,
};

export type Settings = typeof paperSettings;
type Key = keyof Settings;

const keys = Object.keys(paperSettings) as Key[];
const maxCurves = 6;

function oneOf(key: string, text: string, names: readonly string[]): string {
  const name = names.find((other) => other.toLowerCase() === text.toLowerCase());
  if (name) return name;
  throw inputError(`${key} must be ${names.join(" or ")}; got ${JSON.stringify(text)}.`);
}

async function parseSetting(key: Key, text: string): Promise<Settings[Key]> {
  const { parseValue } = await import("@carryover/scenario");
  const { modelRanges, requireElasticity } = await import("@carryover/model");
  const { responseRanges } = await import("@carryover/dynamics");
  const [section, name] = key.split(".");
  if (section === "sample") {
    const word = String(parseValue(text));
    if (name === "expectations") return oneOf(key, word, expectationNames);
    if (name === "yield") return oneOf(key, word, ["DGS1", "TB3MS"]);
    const quarter = parseSampleEnd(word, name as "from" | "to");
    const open = name === "to" ? "latest" : "earliest";
    if (quarter !== undefined) return quarterName(quarter);
    if (word.toLowerCase() === open) return open;
    throw inputError(
      `${key} must be a year, a quarter such as 1990Q1, or ${open}; got ${JSON.stringify(word)}.`,
    );
  }
  const ranges: Record<string, Range> = {
    ...modelRanges,
    cv: { min: 0.001, below: 1 / 5 },
    paths: responseRanges.paths,
    seed: { integer: true, min: 0, max: 2 ** 32 - 1 },
  };
  const number = (value: unknown): number =>
    name === "elasticity" ? requireElasticity(key, value) : requireInRange(key, value, ranges[name]);
  if (!section.startsWith("figure")) return number(parseValue(text));
  const values = text
    .replace(/^\s*\[|\]\s*$/g, "")
    .split(",")
    .map(parseValue)
    .map(number);
  requireInRange(`The number of values of ${key}`, values.length, { max: maxCurves });
  return values;
}

export async function parseSettings(assignments: readonly string[]): Promise<Settings> {
  const settings: Record<string, unknown> = { ...paperSettings };
  for (const assignment of assignments) {
    const { key, text } = (await import("@carryover/scenario")).splitAssignment(assignment, keys);
    settings[key] = await parseSetting(key as Key, text);
  }
  return settings as Settings;
}

/**
 * Whether the paper's numbers apply, if the sample turns out to be its own. Other curves, paths or seeds leave them in
 * force.
 */
export const isPaperCalibration = (settings: Settings): boolean =>
  keys.every(
    (key) => /^(figure|simulation|sample.(from|to))/.test(key) || settings[key] === paperSettings[key],
  );

export const settingRows = (settings: Settings): RowOf<typeof results.settings>[] =>
  keys.map((key) => ({ key, value: String(settings[key]), paper_value: String(paperSettings[key]) }));
