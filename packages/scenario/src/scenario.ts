import type { Key, Section, ValuesOf } from "./declaration.ts";
import { declarations } from "./keys.ts";

/** A model and how to solve it, with every default filled in. The keys are those of a scenario file. */
export interface Scenario extends ValuesOf<typeof declarations> {}

/** A scenario with any of its keys left out. */
export type ScenarioInput = {
  [Name in keyof Scenario]?: Scenario[Name] extends object ? Partial<Scenario[Name]> : Scenario[Name];
};

/** The declaration of every key that holds a value, by its full name such as `storage.cost`. */
export const declaredKeys: ReadonlyMap<string, Key> = new Map(
  Object.entries<Key | Section>(declarations).flatMap(([name, declared]) =>
    "keys" in declared
      ? Object.entries(declared.keys).map(([inner, key]) => [`${name}.${inner}`, key] as const)
      : [[name, declared] as const],
  ),
);

export const scenarioKeys = (): string[] => [...declaredKeys.keys()];
