import { splitAssignment, valueAt } from "./assignment.ts";
import { type Scenario, type ScenarioInput, scenarioKeys } from "./scenario.ts";
import { defineScenario } from "./validation.ts";

type PerPeriod = {
  storage: Pick<Scenario["storage"], "depreciation">;
  rate: Pick<Scenario["rate"], "persistence">;
  activity: Pick<Scenario["activity"], "persistence" | "sensitivity">;
};

/** The quarterly defaults at another frequency: the same decay a year, and the same long-run effect on activity. */
export function rescaledDefaults(periodsPerYear: number): PerPeriod {
  const { storage, rate, activity, periodsPerYear: quarterly } = defineScenario();
  const quarters = quarterly / periodsPerYear;
  const persistence = activity.persistence ** quarters;
  return {
    storage: { depreciation: storage.depreciation * quarters },
    rate: { persistence: rate.persistence ** quarters },
    activity: {
      persistence,
      sensitivity: activity.sensitivity * ((1 - persistence) / (1 - activity.persistence)),
    },
  };
}

/**
 * A warning for each quarterly default that is in force at another frequency. A value that was assigned is meant. So is
 * one in the document, unless that still has the default's fifteen digits of persistence, as a file from `init` does.
 */
export function perPeriodWarnings(input: ScenarioInput, assignments: readonly string[] = []): string[] {
  const [scenario, defaults] = [defineScenario(input, assignments), defineScenario()];
  const { periodsPerYear, chain, rate, activity } = scenario;
  if (periodsPerYear === defaults.periodsPerYear) return [];
  const assigned = assignments.map((assignment) => splitAssignment(assignment, scenarioKeys()).key);
  const isTemplate = input.rate?.persistence === defaults.rate.persistence;
  const moves = !chain && rate.sd > 0 && rate.states > 1;
  const hasEffect: Record<string, boolean> = {
    storage: true,
    rate: moves,
    activity: moves && activity.exposure > 0,
  };
  return Object.entries(rescaledDefaults(periodsPerYear)).flatMap(([section, values]) =>
    Object.entries(values).flatMap(([key, rescaled]) => {
      const name = `${section}.${key}`;
      const value = Number(valueAt(scenario, name));
      const isMeant = assigned.includes(name) || (!isTemplate && valueAt(input, name) !== undefined);
      if (isMeant || !hasEffect[section] || value !== valueAt(defaults, name)) return [];
      const [before, after] = [value, rescaled].map((number) => Number(number.toPrecision(4)));
      return `${name} is still at its quarterly default, ${before}, though periodsPerYear is ${periodsPerYear}. The same economy at that frequency has ${name} = ${after}.`;
    }),
  );
}
