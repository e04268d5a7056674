import { inputError, message, requireInRange } from "@carryover/errors";
import { hasStorageCost, publicStockOf, type StorageModel, seasonIndex, usualPrice } from "@carryover/model";
import { EndogenousGrid, joiningFor } from "./rule/endogenous-grid.ts";
import type { Rule } from "./rule/rule.ts";
import { type Preset, plannedFactor, type SeasonSolution, type SolvedSeason } from "./solution.ts";
import { usePrecisePreset } from "./solve-options.ts";

/** What the solver finds: enough, with the model, to rebuild the equilibrium. */
export interface Solution {
  readonly preset: Preset;
  readonly iterations: number;
  /** κ(M), per period. */
  readonly asymptoticYield: number;
  /** @internal */
  readonly seasons: readonly SeasonSolution[];
  /** The number of harvest nodes under the `paper` preset. @internal */
  readonly harvestNodes: number;
}

/**
 * The stationary rational-expectations equilibrium of Theorem 2.1. States are numbered as in the model's chain. Seasons
 * are numbered from 1, which is the default.
 */
export interface Equilibrium extends Solution {
  readonly model: StorageModel;
  /** The grid of stocks, in the first season. */
  readonly grid: Float64Array;
  /** Reasons to doubt the solution. They are worked out when first read. */
  readonly warnings: readonly string[];
  /** f*(x, z). */
  price(availability: number, state: number, season?: number): number;
  /** i*(x, z): the stock carried out of the period, private and public. */
  inventory(availability: number, state: number, season?: number): number;
  /** The part of that stock which the agency holds. */
  publicStock(availability: number, state: number, season?: number): number;
  /** The mean of the next harvest, as producers plan it. */
  plannedOutput(availability: number, state: number, season?: number): number;
  /** p̄(z): stocks are held when the price is below it. Zero where nothing is ever stored, and infinite where something always is. */
  thresholdPrice(state: number, season?: number): number;
  /** x*(z): goods are thrown away above this availability. Infinite if that never happens on the grid. */
  disposalThreshold(state: number, season?: number): number;
  /** @internal */
  readonly seasons: readonly SolvedSeason[];
  /** The first season's values. @internal */
  readonly values: Float64Array;
  /** The first season's rule. @internal */
  readonly rule: Rule;
}

/** Names the slip of passing a model, or a promise, where JavaScript cannot. */
export function requireSolved(owner: string, equilibrium: Equilibrium): void {
  if (equilibrium?.rule) return;
  throw inputError(`${owner} needs an equilibrium from solve(model) or await solveScenario(…).`);
}

/** Refuses something that the paper does not do under the preset that follows the paper. */
export function requirePrecise({ preset }: Equilibrium, subject: string): void {
  if (preset === "paper")
    throw inputError(
      message`${subject} goes beyond the paper, so the paper preset does not offer it. ${usePrecisePreset()}`,
    );
}

/** The equilibrium of a solution. `doubts` gives its warnings, when they are first read. */
export function equilibriumOf(
  model: StorageModel,
  solution: Solution,
  doubts: (equilibrium: Equilibrium) => string[] = () => [],
): Equilibrium {
  const { preset, iterations, asymptoticYield, harvestNodes } = solution;
  const { policy, capacity, priceCap } = model;
  const seasons = solution.seasons.map(
    ({ grid, values, plans, rule }: SeasonSolution & Partial<SolvedSeason>) => ({
      grid,
      values,
      plans,
      rule: rule ?? new EndogenousGrid(model, grid, joiningFor(model, preset)).update(values),
    }),
  );
  const during = (season?: number): SolvedSeason => seasons[seasonIndex(model, season)];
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
    seasons,
    grid: seasons[0].grid,
    values: seasons[0].values,
    rule: seasons[0].rule,
    harvestNodes,
    get warnings() {
      warnings ??= doubts(equilibrium);
      return warnings;
    },
    price: (availability, state, season) => during(season).rule.price(x(availability), z(state)),
    inventory: (availability, state, season) => during(season).rule.inventory(x(availability), z(state)),
    publicStock: (...point) =>
      publicStockOf(model, {
        inventory: equilibrium.inventory(...point),
        price: equilibrium.price(...point),
      }),
    plannedOutput: (availability, state, season) =>
      model.harvest.mean *
      plannedFactor(
        equilibrium,
        seasonIndex(model, season),
        equilibrium.inventory(availability, state, season),
        state,
      ),
    thresholdPrice(state, season) {
      const { grid, values } = during(season);
      const first = values[z(state) * grid.length];
      // Where a stock-out would leave nothing to consume, no price is too high to store against it.
      if (model.leastConsumption > model.demand.lowerBound && first > 1e6 * usualPrice(model))
        return priceCap;
      return capacity > 0 ? Math.max(policy.floor, Math.min(first, priceCap)) : 0;
    },
    disposalThreshold(state, season) {
      const { grid, values, rule } = during(season);
      const isWorthless = values[z(state) * grid.length + (hasStorageCost(model) ? grid.length - 1 : 0)] <= 0;
      return isWorthless || capacity < grid[grid.length - 1] ? rule.disposalPoint(state) : Infinity;
    },
  };
  return equilibrium;
}
