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
  /** An announced change in basis points, which takes the place of `shock`, with its first period and its number of periods. */
  announce?: number;
  "announce-start"?: number;
  "announce-length"?: number;
  /** Further results, which take time. */
  maturities?: true;
  channels?: true;
}

const numberRanges = {
  shock: { min: -5000, max: 5000 },
  horizon: { integer: true, min: 1, max: 200 },
  season: { integer: true, min: 1, max: 366 },
  "demand-shock": { min: -100, max: 100 },
  announce: { min: -5000, max: 5000 },
  "announce-start": { integer: true, min: 1, max: 100 },
  "announce-length": { integer: true, min: 1, max: 100 },
} as const;

const switches = ["maturities", "channels"] as const;

export const announceDefaults = { "announce-start": 5, "announce-length": 4 };

/** An experiment's announced path, in basis points from period 1. */
export function announcedPath(experiment: Experiment): number[] | undefined {
  const {
    announce,
    "announce-start": start,
    "announce-length": length,
  } = { ...announceDefaults, ...experiment };
  return announce ? new Array<number>(start - 1 + length).fill(0).fill(announce, start - 1) : undefined;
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
  const unset = [...Object.keys(numberRanges), ...switches].map((key): [string, unknown] => [key, undefined]);
  return new Map([...inScenario, ...unset, ...Object.entries(experiment)]);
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

function switchIn(key: string, text: string): true | undefined {
  if (text === "true" || text === "none") return text === "true" || undefined;
  throw inputError(`${key} must be true or none; got ${JSON.stringify(text.slice(0, 60))}.`);
}

export const hasSeasons = ({ harvest }: Scenario): boolean => new Set(harvest.seasons).size > 1;

export const hasDemandShock = ({ demandShock }: Scenario): boolean => Boolean(demandShock?.sd);

export const isPrecise = ({ numerics }: Scenario): boolean => numerics.preset !== "paper";

/** Whether rates reach the price by more than speculation. */
export const hasChannels = ({ activity, supply }: Scenario): boolean =>
  activity.exposure > 0 || Boolean(supply?.elasticity);

/** An experiment on a scenario, less what that scenario has no use for. */
export function withScenario(
  { season, "demand-shock": demand, announce, maturities, channels, ...rest }: Experiment,
  scenario: Scenario,
): Setup {
  const last = hasSeasons(scenario) ? scenario.periodsPerYear : 1;
  return {
    scenario,
    experiment: {
      ...rest,
      ...(season && Math.min(season, last) > 1 && { season: Math.min(season, last) }),
      ...(demand && hasDemandShock(scenario) && { "demand-shock": demand }),
      ...(isPrecise(scenario) && { ...(announce && { announce }), ...(maturities && { maturities }) }),
      ...(channels && hasChannels(scenario) && { channels }),
    },
  };
}

/** A checked copy of a setup with some of its keys changed. */
export function changed(setup: Setup, changes: Iterable<[key: string, text: string]>): Setup {
  const experiment = { ...setup.experiment };
  const assignments: string[] = [];
  for (const [key, text] of changes) {
    if (key === "availability" || key === "rate") experiment[key] = startIn(key, text);
    else if (Object.hasOwn(numberRanges, key)) {
      const name = key as keyof typeof numberRanges;
      experiment[name] = requireInRange(key, numberIn(text), numberRanges[name]);
    } else if (key === "maturities" || key === "channels") experiment[key] = switchIn(key, text);
    else assignments.push(`${key}=${text}`);
  }
  return withScenario(experiment, defineScenario(setup.scenario, assignments));
}
