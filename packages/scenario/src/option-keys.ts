import { declaredKeys } from "./scenario.ts";

/** The sections whose keys the library takes under their bare names. */
const prefixes = ["", "storage.", "numerics.", "harvest.", "demand."];

/** The key that sets one of the library's options, such as `numerics.gridMax` for `gridMax`. */
export const keyOfOption = (option: string): string | undefined =>
  prefixes.map((prefix) => prefix + option).find((key) => declaredKeys.has(key));
