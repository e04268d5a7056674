import { type FeatureVariable, featureVariables, type StorageModel, seasonAfter } from "@carryover/model";
import type { SparseMatrix } from "@carryover/numerics";
import type { Solved, SolvedSeason } from "@carryover/solver";
import type { Origin } from "./origin.ts";

export const responseVariables = ["price", "inventory", "volatility"] as const;

/** A number for each period from that of the shock, for each variable. */
export type Paths = Record<(typeof responseVariables)[number], number[]>;

/** The same for what a market adds. */
export interface MarketPaths {
  /** With a supply response: the next harvest, as it is planned. */
  plannedOutput?: number[];
  /** With a floor: the agency's stock. */
  publicStock?: number[];
}

export type ResponseVariable = keyof (Paths & MarketPaths);

type AddedVariable = FeatureVariable & { name: keyof MarketPaths };

/** The variables that a model's features add to a response. Without a model, all that any feature may add. */
export const addedVariables = (model?: StorageModel): AddedVariable[] =>
  featureVariables(model).filter((variable): variable is AddedVariable => variable.isEndogenous === true);

/** Paths from one function of the variable's place in `responseVariables`, followed by the model's added ones. */
export function pathsBy(model: StorageModel, pathOf: (variable: number) => number[]): Paths & MarketPaths {
  const names = [...responseVariables, ...addedVariables(model).map(({ name }) => name)];
  return Object.fromEntries(names.map((name, variable) => [name, pathOf(variable)])) as Paths;
}

/** A period as one economy lives it. */
export interface Period {
  /** The rule and the plans that hold. */
  solution: SolvedSeason;
  /** Added to net output. */
  extraOutput: number;
}

/** The baseline, or an economy that is shocked in period 0. */
export interface Economy {
  /** Row z holds where the shock moves state z in period 0. Without it the state is left as it was drawn. */
  shift?: SparseMatrix;
  /** The distribution of the state in period 0, after that. */
  law: Float64Array;
  /** From period 0, the periods that may differ from the equilibrium's. */
  periods: Period[];
}

export interface ResponseProblem {
  origin: Origin;
  horizon: number;
  /** The baseline, and then the shocked economy. */
  economies: Economy[];
}

/** Period t of an economy whose period 0 follows `season`. */
export const periodOf = (
  { model, seasons }: Solved,
  season: number,
  { periods }: Pick<Economy, "periods">,
  t: number,
): Period => periods[t] ?? { solution: seasons[seasonAfter(model, season, t + 1)], extraOutput: 0 };

/** Each economy's expected paths, and the largest share of a period's stocks that lay beyond the grid. */
export interface MeanPaths {
  means: (Paths & MarketPaths)[];
  shareOffGrid: number;
}
