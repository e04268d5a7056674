import { nextFactor, type StorageModel } from "@carryover/model";
import { ExpectedPrices } from "./integration/expected-prices.ts";
import { accurateQuadrature, type HarvestQuadrature } from "./integration/harvest-quadrature.ts";
import { suppliesFrom } from "./integration/supplies.ts";
import { supplyRangeOf } from "./integration/supply-range.ts";
import { SupplyResponseGrid } from "./integration/supply-response-grid.ts";
import type { NextPrices } from "./rule/rule.ts";
import type { SeasonSolution } from "./solution.ts";

/** Where a season's stocks are valued. */
export interface Layout {
  season: number;
  grid: Float64Array;
  /** Default: the `firstSupplyGrid`. */
  supplyGrid?: SupplyResponseGrid;
  /** A guess at the plans H there. Default 1. */
  plans?: Float64Array;
  /** Default: an accurate one. */
  quadrature?: HarvestQuadrature;
  /** Narrows the cells of that default. */
  fineness?: number;
}

/** A wide grid for plans that are not known yet. There is none unless producers respond and a harvest follows. */
export const firstSupplyGrid = (
  model: StorageModel,
  season: number,
  grid: Float64Array,
): SupplyResponseGrid | undefined =>
  model.supplyElasticity > 0 && nextFactor(model, season) > 0
    ? new SupplyResponseGrid(model, season, supplyRangeOf(model, season, { grid }))
    : undefined;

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

  constructor(model: StorageModel, { season, grid, supplyGrid, plans, quadrature, fineness }: Layout) {
    this.model = model;
    this.season = season;
    this.grid = grid;
    this.supplyGrid = supplyGrid ?? firstSupplyGrid(model, season, grid);
    const isPlanned = this.supplyGrid !== undefined;
    if (isPlanned) this.plans = plans?.slice() ?? new Float64Array(model.rates.size * grid.length).fill(1);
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
    if (supplyGrid && plans) supplyGrid.plant(expectedPrices.of(next), this.grid, plans, values);
    else expectedPrices.of(next, values);
    netOfCosts(values, this.model.survival, this.costs);
    return values;
  }
}

/** Values any stocks of a season, given next period's prices. With a supply response all share one table by supply. */
export function valuer(
  model: StorageModel,
  { season, supplyGrid }: Omit<Layout, "grid">,
  next: NextPrices,
): (stocks: Float64Array, plans?: Float64Array) => SeasonSolution {
  if (!supplyGrid) return (grid) => ({ grid, values: new Valuation(model, { season, grid }).of(next) });
  const quadrature = accurateQuadrature(model, supplyGrid.supplies, { withYield: true });
  const bySupply = new ExpectedPrices(model, quadrature, true).of(next);
  return (grid, guess) => {
    const values = new Float64Array(model.rates.size * grid.length);
    const plans = guess?.slice() ?? values.slice().fill(1);
    supplyGrid.plant(bySupply, grid, plans, values);
    netOfCosts(values, model.survival, grid.map(model.costAt));
    return { grid, values, plans };
  };
}
