import { inputError, requireInRange } from "@carryover/errors";
import { defineScenario, type Scenario, scenarioKeys, valueAt } from "@carryover/scenario";

/** The AR(1) of the gross annual rate that the page starts from. */
export type RateEstimate = Pick<Scenario["rate"], "mean" | "persistence" | "sd">;

/** The stationary mean, or a percentile. */
export type Start = "mean" | `${number}%`;

/** What the responses and the forward curve need besides a scenario. The keys are the command line's options. */
export interface Experiment {
  /** In basis points. */
  shock: number;
  availability: Start;
  rate: Start;
  horizon: number;
  /** These two are left out unless the scenario has seasons, or a demand shock. */
  season?: number;
  "demand-shock"?: number;
}

/** Everything that decides the numbers on the page. */
export interface Setup {
  scenario: Scenario;
  experiment: Experiment;
}

export interface ExplorerState {
  current: Setup;
  pinned?: Setup;
}

const defaultExperiment: Experiment = { shock: 100, availability: "mean", rate: "mean", horizon: 16 };

export const defaultSetup = (rate?: RateEstimate): Setup => ({
  scenario: defineScenario({ rate }),
  experiment: defaultExperiment,
});

/** Each value of a setup by its key, such as `storage.cost` or `shock`. */
export function valuesOf({ scenario, experiment }: Setup): Map<string, unknown> {
  const inScenario = scenarioKeys().map((key): [string, unknown] => [key, valueAt(scenario, key)]);
  const inExperiment = Object.entries({ season: undefined, "demand-shock": undefined, ...experiment });
  return new Map([...inScenario, ...inExperiment]);
}

/** A value as it is written after `key=`. */
export const valueText = (value: unknown): string =>
  Array.isArray(value) ? JSON.stringify(value) : String(value);

/** The keys on which two setups differ. */
export function differences(one: Setup, other: Setup): string[] {
  const others = valuesOf(other);
  return [...valuesOf(one)]
    .filter(([key, value]) => valueText(value) !== valueText(others.get(key)))
    .map(([key]) => key);
}

/** The number in a text, or else the start of the text, for an error to quote. */
const numberIn = (text: string): unknown =>
  text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text.slice(0, 60);

function startIn(key: string, text: string): Start {
  if (text === "mean") return text;
  if (!text.endsWith("%")) {
    throw inputError(
      `${key} must be mean or a percentile such as 25%; got ${JSON.stringify(text.slice(0, 60))}.`,
    );
  }
  return `${requireInRange("A percentile", numberIn(text.slice(0, -1)), { above: 0, below: 100 })}%`;
}

export const hasSeasons = ({ harvest }: Scenario): boolean => new Set(harvest.seasons).size > 1;

export const hasDemandShock = ({ demandShock }: Scenario): boolean => Boolean(demandShock?.sd);

/** An experiment on a scenario, less what that scenario has no use for. */
export function withScenario(
  { season, "demand-shock": demand, ...rest }: Experiment,
  scenario: Scenario,
): Setup {
  const last = hasSeasons(scenario) ? scenario.periodsPerYear : 1;
  return {
    scenario,
    experiment: {
      ...rest,
      ...(season && Math.min(season, last) > 1 && { season: Math.min(season, last) }),
      ...(demand && hasDemandShock(scenario) && { "demand-shock": demand }),
    },
  };
}

/** A checked copy of a setup with some of its keys changed. */
export function changed(setup: Setup, changes: Iterable<[key: string, text: string]>): Setup {
  const experiment = { ...setup.experiment };
  const assignments: string[] = [];
  for (const [key, text] of changes) {
    if (key === "availability" || key === "rate") experiment[key] = startIn(key, text);
    else if (key === "shock")
      experiment.shock = requireInRange(key, numberIn(text), { min: -5000, max: 5000 });
    else if (key === "horizon") {
      experiment.horizon = requireInRange(key, numberIn(text), { integer: true, min: 1, max: 200 });
    } else if (key === "season")
      experiment.season = requireInRange(key, numberIn(text), { integer: true, min: 1, max: 366 });
    else if (key === "demand-shock")
      experiment[key] = requireInRange(key, numberIn(text), { min: -100, max: 100 });
    else assignments.push(`${key}=${text}`);
  }
  return withScenario(experiment, defineScenario(setup.scenario, assignments));
}
