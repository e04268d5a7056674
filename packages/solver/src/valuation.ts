import { type SparseMatrix, scaleColumns, sparseProduct } from "@carryover/numerics";
import type { ConsumptionRule } from "./consumption-rule.ts";
import type { PricingRule } from "./first-guess.ts";
import { HarvestMeans } from "./harvest-means.ts";
import { accurateRule, type HarvestRule } from "./harvest-rule.ts";
import type { StorageModel } from "./model.ts";
import { Plantings, plantingRange } from "./plantings.ts";
import { nextFactor } from "./seasons.ts";
import { suppliesFrom } from "./supplies.ts";

/** Where a season's stocks are valued. */
export interface Layout {
  season: number;
  grid: Float64Array;
  /** Default: wide ones, if producers respond and a harvest follows. */
  plantings?: Plantings;
  /** Default: an accurate one. */
  harvest?: HarvestRule;
  /** Narrows the cells of that default. */
  fineness?: number;
}

const discountings = new WeakMap<Float64Array, SparseMatrix>();

/** Φ·diag(M), built once for a model. */
export function discountingOf({ rates, discount }: Pick<StorageModel, "rates" | "discount">): SparseMatrix {
  let discounting = discountings.get(discount);
  if (discounting?.starts !== rates.transition.starts) discounting = scaleColumns(rates.transition, discount);
  discountings.set(discount, discounting);
  return discounting;
}

function netOfCosts(table: Float64Array, survival: number, costs: Float64Array): void {
  for (let first = 0; first < table.length; first += costs.length) {
    for (let s = 0; s < costs.length; s++) table[first + s] = survival * table[first + s] - costs[s];
  }
}

/**
 * The value of one season's stocks, from the next season's prices: v(I, z) = e^(−δ)·E[M·P′ | I, z] − k(I). Its tables
 * are laid out by state and then grid stock.
 */
export class Valuation {
  readonly model: StorageModel;
  readonly season: number;
  readonly grid: Float64Array;
  readonly harvest: HarvestRule;
  readonly plantings?: Plantings;
  /** H, as of the last valuation. */
  readonly plans?: Float64Array;
  private readonly overHarvest: HarvestMeans;
  private readonly costs: Float64Array;

  constructor(model: StorageModel, { season, grid, plantings, harvest, fineness }: Layout) {
    const isPlanned = model.supplyElasticity > 0 && nextFactor(model, season) > 0;
    this.model = model;
    this.season = season;
    this.grid = grid;
    if (isPlanned) {
      this.plantings = plantings ?? new Plantings(model, season, plantingRange(model, season, { grid }));
      this.plans = new Float64Array(model.rates.size * grid.length).fill(1);
    }
    const supplies = this.plantings?.supplies ?? suppliesFrom(model, season, grid);
    this.harvest = harvest ?? accurateRule(model, supplies, { fineness, withYield: isPlanned });
    this.overHarvest = new HarvestMeans(model, this.harvest, isPlanned ? discountingOf(model) : undefined);
    this.costs = grid.map(model.costAt);
  }

  /** v, if next period's prices follow a rule or a guess, or else inverse demand. */
  of(
    next?: ConsumptionRule | PricingRule,
    value: Float64Array = new Float64Array(this.model.rates.size * this.grid.length),
  ): Float64Array {
    // With plans it is already discounted to today's states.
    const meanPrice = this.overHarvest.of(next);
    const { costs, model } = this;
    if (this.plantings) this.plant(meanPrice, value);
    else sparseProduct(discountingOf(model), meanPrice, costs.length, value);
    netOfCosts(value, model.survival, costs);
    return value;
  }

  /** Finds each stock's plan, and E[M·P′] under it. */
  private plant(bySupply: Float64Array, value: Float64Array): void {
    const { plantings, plans, grid } = this;
    if (!(plantings && plans)) return;
    const width = this.harvest.weights.rows;
    const toYields = width - plantings.supplies.carried.length;
    for (let state = 0, at = 0; at < plans.length; state++) {
      // Neighbouring plans move alike from one valuation to the next.
      for (let s = 0, move = 0; s < grid.length; s++, at++) {
        const plan = plantings.plan(
          bySupply,
          state * width + toYields,
          grid[s],
          Math.max(0, plans[at] + move),
        );
        move = plan - plans[at];
        plans[at] = plan;
        value[at] = plantings.underPlan(bySupply, state * width);
      }
    }
  }
}
