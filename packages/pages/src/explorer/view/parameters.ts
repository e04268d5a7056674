import { experimentParameters } from "./experiment-parameters.ts";
import { keyParameters } from "./key-parameters.ts";
import type { Parameter } from "./parameter.ts";

export const parameters: Parameter[] = [...keyParameters, ...experimentParameters];

const openTitles = [
  "Storage",
  "Demand and harvest",
  "Real interest rate",
  "Shock and starting state",
  "Announced rates",
  "Further charts",
];

/** Any group that is in neither list is folded away too, after these. */
const foldedTitles = ["Production", "Shocks to demand", "Warehouses", "Policy"];

const grouped = (titles: string[]): Record<string, Parameter[]> =>
  Object.fromEntries(titles.map((title) => [title, parameters.filter(({ group }) => group === title)]));

export const parameterGroups = grouped(openTitles);

/** The controls that stay folded away until they are wanted. */
export const marketGroups = grouped(
  [...foldedTitles, ...parameters.map(({ group }) => group)].filter((title) => !openTitles.includes(title)),
);
