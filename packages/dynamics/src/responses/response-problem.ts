import { type FeatureVariable, featureVariables, type StorageModel } from "@carryover/model";
import type { Solved } from "@carryover/solver";
import type { Holding } from "../simulation/path.ts";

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

/** What happens to an economy in the period of the shock. */
export interface Impact {
  /** The distribution of the state. */
  law: Float64Array;
  /** Added to the harvest. */
  extraOutput: number;
  /** The solution whose rule and plans hold in this period. It is the equilibrium, unless the shock is unforeseen. */
  solved: Solved;
}

/** What is held in the period before the shock, and the economies that follow: the baseline, and then the shocked one. */
export interface ResponseProblem extends Holding {
  horizon: number;
  economies: Impact[];
}

/** Each economy's expected paths, and the largest share of a period's stocks that lay beyond the grid. */
export interface MeanPaths {
  means: (Paths & MarketPaths)[];
  shareAtTop: number;
}
