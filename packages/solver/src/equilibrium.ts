import { inputError, requireInRange } from "@carryover/errors";
import type { ConsumptionRule } from "./consumption-rule.ts";
import { EndogenousGrid, joiningFor } from "./endogenous-grid.ts";
import type { StorageModel } from "./model.ts";

/** `precise` integrates the harvest accurately and samples nothing; `paper` follows the authors. */
export type Preset = "precise" | "paper";

/** What the solver finds: enough, with the model, to rebuild the equilibrium. */
export interface Solution {
  readonly preset: Preset;
  readonly iterations: number;
  /** κ(M), per period. */
  readonly asymptoticYield: number;
  /** The grid of stocks. */
  readonly grid: Float64Array;
  /** e^(−δ)·E[M·f] − k, by state and then grid stock. @internal */
  readonly values: Float64Array;
  /** The number of harvest nodes under the `paper` preset. @internal */
  readonly harvestNodes: number;
}

/** The stationary rational-expectations equilibrium of Theorem 2.1. States are numbered as in the model's chain. */
export interface Equilibrium extends Solution {
  readonly model: StorageModel;
  /** Reasons to doubt the solution. They are worked out when first read. */
  readonly warnings: readonly string[];
  /** f*(x, z). */
  price(availability: number, state: number): number;
  /** i*(x, z): the stock carried out of the period. */
  inventory(availability: number, state: number): number;
  /** p̄(z): stocks are held when the price is below it. Zero where nothing is ever stored. */
  thresholdPrice(state: number): number;
  /** x*(z): goods are thrown away above this availability. Infinite if that never happens on the grid. */
  disposalThreshold(state: number): number;
  /** @internal */
  readonly rule: ConsumptionRule;
}

/** Names the slip of passing a model, or a promise, where JavaScript cannot. */
export function requireSolved(owner: string, equilibrium: Equilibrium): void {
  if (equilibrium?.rule) return;
  throw inputError(`${owner} needs an equilibrium from solve(model) or await solveScenario(…).`);
}

export function equilibriumOf(
  model: StorageModel,
  solution: Solution,
  doubts: (equilibrium: Equilibrium) => string[] = () => [],
): Equilibrium {
  const { preset, iterations, asymptoticYield, grid, values, harvestNodes } = solution;
  const rule = new EndogenousGrid(model, grid, joiningFor(model, preset)).update(values);
  const states = { integer: true, min: 0, max: model.rates.size - 1 };
  const supplies = { min: model.demand.lowerBound };
  const z = (state: number): number => requireInRange("state", state, states);
  const x = (availability: number): number => requireInRange("availability", availability, supplies);
  let warnings: string[] | undefined;
  const equilibrium: Equilibrium = {
    model,
    preset,
    iterations,
    asymptoticYield,
    grid,
    values,
    harvestNodes,
    get warnings() {
      warnings ??= doubts(equilibrium);
      return warnings;
    },
    rule,
    price: (availability, state) => rule.price(x(availability), z(state)),
    inventory: (availability, state) => rule.inventory(x(availability), z(state)),
    thresholdPrice: (state) => Math.max(0, Math.min(values[z(state) * grid.length], model.priceCap)),
    disposalThreshold: (state) =>
      values[z(state) * grid.length + (model.cost > 0 ? grid.length - 1 : 0)] <= 0
        ? rule.sated[state]
        : Infinity,
  };
  return equilibrium;
}
