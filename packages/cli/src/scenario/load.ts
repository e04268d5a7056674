import { CarryoverError, message } from "@carryover/errors";
import { readInputFile } from "@carryover/ingest";
import {
  defineScenario,
  parseDocument,
  perPeriodWarnings,
  type Scenario,
  type ScenarioInput,
  scenarioModel,
} from "@carryover/scenario";
import { type Equilibrium, solve } from "@carryover/solver";
import { decodeBytes } from "@carryover/text";
import { working } from "../heartbeat.ts";
import { warn } from "../terminal.ts";

export interface ScenarioOptions {
  set?: string[];
  json?: boolean;
}

/** The expected error that some work throws, if any. */
export function failureOf(work: () => unknown): CarryoverError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof CarryoverError) return error;
    throw error;
  }
}

/** The contents of a scenario file, if one is named, which are sound with the overrides. An error names its cause. */
export function loadDocument(file: string | undefined, { set = [] }: ScenarioOptions): ScenarioInput {
  if (file === undefined) return {};
  const text = decodeBytes(readInputFile(file));
  if (text.trim() === "") warn([`${file} is empty, so every key has its default.`]);
  const failure = failureOf(() => defineScenario(parseDocument(text), set));
  if (!failure) return parseDocument(text);
  const repeats = (work: () => unknown): boolean => failureOf(work)?.message === failure.message;
  const cause = repeats(() => defineScenario(parseDocument(text)))
    ? file
    : repeats(() => defineScenario({}, set))
      ? "--set"
      : `${file} with --set`;
  throw new CarryoverError(failure.code, message`${cause}: ${failure.message}`);
}

export function scenarioOf(document: ScenarioInput, options: ScenarioOptions): Scenario {
  warn(perPeriodWarnings(document, options.set));
  return defineScenario(document, options.set);
}

export interface SolvedFile {
  scenario: Scenario;
  equilibrium: Equilibrium;
}

/** Loads a scenario, solves it, and gives the equilibrium's warnings. */
export const solveFile = (file: string | undefined, options: ScenarioOptions): Promise<SolvedFile> =>
  solveWithWarnings(scenarioOf(loadDocument(file, options), options));

export async function solveWithWarnings(scenario: Scenario): Promise<SolvedFile> {
  const [equilibrium, warnings] = await working("Solving the model", async () => {
    const solved = solve(await scenarioModel(scenario), scenario.numerics);
    return [solved, solved.warnings] as const;
  });
  warn(warnings);
  return { scenario, equilibrium };
}

/** What a period is called on an axis. */
export const periodName = ({ periodsPerYear }: Scenario): string =>
  ({ 1: "Years", 4: "Quarters", 12: "Months", 52: "Weeks" })[periodsPerYear] ?? "Periods";
