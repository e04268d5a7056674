import { discountingOf, nextFactor, type StorageModel } from "@carryover/model";
import { sparseProduct } from "@carryover/numerics";
import type { PricingRule } from "./acceleration/first-guess.ts";
import { HarvestMeans } from "./integration/harvest-means.ts";
import { accurateQuadrature, type HarvestQuadrature } from "./integration/harvest-quadrature.ts";
import { suppliesFrom } from "./integration/supplies.ts";
import { SupplyResponseGrid, supplyRangeOf } from "./integration/supply-response-grid.ts";
import type { ConsumptionRule } from "./rule/consumption-rule.ts";

/** Where a season's stocks are valued. */
export interface Layout {
  season: number;
  grid: Float64Array;
  /** Default: wide ones, if producers respond and a harvest follows. */
  supplyGrid?: SupplyResponseGrid;
  /** Default: an accurate one. */
  harvest?: HarvestQuadrature;
  /** Narrows the cells of that default. */
  fineness?: number;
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
  readonly harvest: HarvestQuadrature;
  readonly supplyGrid?: SupplyResponseGrid;
  /** H, as of the last valuation. */
  readonly plans?: Float64Array;
  private readonly overHarvest: HarvestMeans;
  private readonly costs: Float64Array;

  constructor(model: StorageModel, { season, grid, supplyGrid, harvest, fineness }: Layout) {
    const isPlanned = model.supplyElasticity > 0 && nextFactor(model, season) > 0;
    this.model = model;
    this.season = season;
    this.grid = grid;
    if (isPlanned) {
      this.supplyGrid =
        supplyGrid ?? new SupplyResponseGrid(model, season, supplyRangeOf(model, season, { grid }));
      this.plans = new Float64Array(model.rates.size * grid.length).fill(1);
    }
    const supplies = this.supplyGrid?.supplies ?? suppliesFrom(model, season, grid);
    this.harvest = harvest ?? accurateQuadrature(model, supplies, { fineness, withYield: isPlanned });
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
    if (this.supplyGrid) this.plant(meanPrice, value);
    else sparseProduct(discountingOf(model), meanPrice, costs.length, value);
    netOfCosts(value, model.survival, costs);
    return value;
  }

  /** Finds each stock's plan, and E[M·P′] under it. */
  private plant(bySupply: Float64Array, value: Float64Array): void {
    const { supplyGrid, plans, grid } = this;
    if (!(supplyGrid && plans)) return;
    const width = this.harvest.weights.rows;
    const toYields = width - supplyGrid.supplies.carried.length;
    for (let state = 0, at = 0; at < plans.length; state++) {
      // Neighbouring plans move alike from one valuation to the next.
      for (let s = 0, move = 0; s < grid.length; s++, at++) {
        const plan = supplyGrid.plan(
          bySupply,
          state * width + toYields,
          grid[s],
          Math.max(0, plans[at] + move),
        );
        move = plan - plans[at];
        plans[at] = plan;
        value[at] = supplyGrid.underPlan(bySupply, state * width);
      }
    }
  }
}
