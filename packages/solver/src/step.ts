import { type SparseMatrix, scaleColumns, sparseProduct } from "@carryover/numerics";
import type { ConsumptionRule } from "./consumption-rule.ts";
import { EndogenousGrid, type Joining } from "./endogenous-grid.ts";
import type { PricingRule } from "./first-guess.ts";
import { HarvestMeans } from "./harvest-means.ts";
import type { HarvestRule } from "./harvest-rule.ts";
import type { StorageModel } from "./model.ts";

/** The equilibrium price operator on one grid. Its tables are laid out by state and then grid stock. */
export class PriceOperator {
  readonly model: StorageModel;
  readonly grid: Float64Array;
  readonly harvest: HarvestRule;
  private readonly endogenousGrid: EndogenousGrid;
  private readonly overHarvest: HarvestMeans;
  /** Φ·diag(M). */
  private readonly discounting: SparseMatrix;

  constructor(model: StorageModel, grid: Float64Array, harvest: HarvestRule, joining: Joining) {
    this.model = model;
    this.grid = grid;
    this.harvest = harvest;
    this.endogenousGrid = new EndogenousGrid(model, grid, joining);
    this.overHarvest = new HarvestMeans(model, harvest);
    this.discounting = scaleColumns(model.rates.transition, model.discount);
  }

  /**
   * One step on the value of stocks v. The equilibrium is its fixed point:
   *
   *     v(I, z) = e^(−δ)·E[M·f(e^(−δ)·I + Y, Z′) | z] − k,  where  f(I + p⁻¹(v(I, z)), z) = v(I, z).
   */
  step(value: Float64Array, nextValue: Float64Array): void {
    const f = this.priceRule(value);
    const meanPrice = this.overHarvest.ofRule(f);
    this.worth(meanPrice, nextValue);
  }

  /** f, from v. It is valid until the next call. */
  priceRule(value: Float64Array): ConsumptionRule {
    return this.endogenousGrid.update(value);
  }

  /** v = e^(−δ)·E[M·price | z] − k, from the mean price in each next state. */
  worth(meanPrice: Float64Array, value: Float64Array = new Float64Array(meanPrice.length)): Float64Array {
    const { survival, cost } = this.model;
    sparseProduct(this.discounting, meanPrice, this.grid.length, value);
    for (let i = 0; i < value.length; i++) value[i] = survival * value[i] - cost;
    return value;
  }

  /** v, if next period's prices follow a guess, or else inverse demand. */
  valueUnder(guess?: PricingRule): Float64Array {
    return this.worth(this.overHarvest.ofFunction(guess));
  }
}
