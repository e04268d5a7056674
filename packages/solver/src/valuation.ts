import { nextFactor, type StorageModel } from "@carryover/model";
import { ExpectedPrices } from "./integration/expected-prices.ts";
import { accurateQuadrature, type HarvestQuadrature } from "./integration/harvest-quadrature.ts";
import { suppliesFrom } from "./integration/supplies.ts";
import { supplyRangeOf } from "./integration/supply-range.ts";
import { SupplyResponseGrid } from "./integration/supply-response-grid.ts";
import type { NextPrices } from "./rule/rule.ts";

/** Where a season's stocks are valued. */
export interface Layout {
  season: number;
  grid: Float64Array;
  /** Default: a wide one, if producers respond and a harvest follows. */
  supplyGrid?: SupplyResponseGrid;
  /** Default: an accurate one. */
  quadrature?: HarvestQuadrature;
  /** Narrows the cells of that default. */
  fineness?: number;
}

/** `stockValue` for a whole table of expected prices, in place, with each grid stock's cost worked out beforehand. */
function netOfCosts(table: Float64Array, survival: number, costs: Float64Array): void {
  for (let first = 0; first < table.length; first += costs.length) {
    for (let s = 0; s < costs.length; s++) table[first + s] = survival * table[first + s] - costs[s];
  }
}

/**
 * The value of one season's stocks, from the next season's prices: v(I, z) = e^(−δ)·E[M′·P′ | I, z] − k(I). Its tables
 * are laid out by state and then grid stock.
 */
export class Valuation {
  readonly model: StorageModel;
  readonly season: number;
  readonly grid: Float64Array;
  readonly quadrature: HarvestQuadrature;
  /** Only where producers respond and a harvest follows. */
  readonly supplyGrid?: SupplyResponseGrid;
  /** The plans H there, as of the last valuation. */
  readonly plans?: Float64Array;
  private readonly expectedPrices: ExpectedPrices;
  private readonly costs: Float64Array;

  constructor(model: StorageModel, { season, grid, supplyGrid, quadrature, fineness }: Layout) {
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
    this.quadrature = quadrature ?? accurateQuadrature(model, supplies, { fineness, withYield: isPlanned });
    this.expectedPrices = new ExpectedPrices(model, this.quadrature, isPlanned);
    this.costs = grid.map(model.costAt);
  }

  /** Writes v to `values`, if next period's prices follow a rule or a guess, or else inverse demand. */
  of(
    next?: NextPrices,
    values: Float64Array = new Float64Array(this.model.rates.size * this.grid.length),
  ): Float64Array {
    const { supplyGrid, plans, expectedPrices } = this;
    if (supplyGrid && plans) this.plant(supplyGrid, plans, expectedPrices.of(next), values);
    else expectedPrices.of(next, values);
    netOfCosts(values, this.model.survival, this.costs);
    return values;
  }

  /** Finds each stock's plan, and writes E[M′·P′] under that plan to `out`. */
  private plant(
    supplyGrid: SupplyResponseGrid,
    plans: Float64Array,
    bySupply: Float64Array,
    out: Float64Array,
  ): void {
    const { grid } = this;
    const width = this.quadrature.weights.rows;
    // A state's row holds the prices by supply, and then any weighted by the yield.
    const toRevenues = width - supplyGrid.supplies.carried.length;
    for (let state = 0, at = 0; at < plans.length; state++) {
      // Neighbouring plans move alike from one valuation to the next, which gives a good guess.
      for (let s = 0, move = 0; s < grid.length; s++, at++) {
        const plan = supplyGrid.plan(
          bySupply,
          state * width + toRevenues,
          grid[s],
          Math.max(0, plans[at] + move),
        );
        move = plan - plans[at];
        plans[at] = plan;
        out[at] = supplyGrid.underPlan(bySupply, state * width);
      }
    }
  }
}
