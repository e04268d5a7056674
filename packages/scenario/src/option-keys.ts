import { scenarioKeys } from "./json-schema.ts";

/** The sections whose keys the library takes under their bare names. */
const prefixes = ["", "storage.", "numerics.", "harvest.", "demand."];

/** The key that sets one of the library's options, such as `numerics.gridMax` for `gridMax`. */
export function keyOfOption(option: string): string | undefined {
  const keys = scenarioKeys();
  return prefixes.map((prefix) => prefix + option).find((key) => keys.includes(key));
}
