import { closingSeason, type StorageModel, seasonAfter } from "@carryover/model";
import type { ConsumptionRule } from "./rule/consumption-rule.ts";
import { EndogenousGrid, type Joining } from "./rule/endogenous-grid.ts";
import type { Solved } from "./solution.ts";
import { type Layout, Valuation } from "./valuation.ts";

/** The equilibrium price operator, on a grid for each season. It acts on the values of the closing season. */
export class PriceOperator {
  readonly model: StorageModel;
  readonly valuations: Valuation[];
  readonly closing: Valuation;
  private readonly endogenousGrids: EndogenousGrid[];
  /** The values of the other seasons, as of the last step. */
  private readonly tables: Float64Array[];

  constructor(model: StorageModel, layouts: Layout[], joining: Joining) {
    this.model = model;
    this.valuations = layouts.map((layout) => new Valuation(model, layout));
    this.closing = this.valuations[closingSeason(model)];
    this.endogenousGrids = layouts.map(({ grid }) => new EndogenousGrid(model, grid, joining));
    this.tables = this.valuations.map(
      (other) => new Float64Array(other === this.closing ? 0 : model.rates.size * other.grid.length),
    );
  }

  /**
   * One step on the value of stocks v, back through the seasons of a year. The equilibrium is its fixed point:
   *
   *     v(I, z) = e^(−δ)·E[M·f(e^(−δ)·I + Y, Z′) | z] − k(I),  where  f(I + p⁻¹(v(I, z)), z) = v(I, z).
   */
  step(value: Float64Array, nextValue: Float64Array): void {
    let { season } = this.closing;
    let v = value;
    do {
      const f = this.priceRule(v, season);
      season = seasonAfter(this.model, season, -1);
      v = this.valuations[season].of(f, season === this.closing.season ? nextValue : this.tables[season]);
    } while (v !== nextValue);
  }

  /** f, from v. It is valid until the next call. */
  priceRule(value: Float64Array, season = this.closing.season): ConsumptionRule {
    return this.endogenousGrids[season].update(value);
  }

  /** Every season's solution, given the result of the last step. It is valid until the next. */
  solved(value: Float64Array): Solved {
    const seasons = this.valuations.map(({ season, grid, plans }) => {
      const values = season === this.closing.season ? value : this.tables[season];
      const ruleOf = (): ConsumptionRule => this.priceRule(values, season);
      let rule: ConsumptionRule | undefined;
      return {
        grid,
        values,
        plans,
        get rule() {
          rule ??= ruleOf();
          return rule;
        },
      };
    });
    return { model: this.model, seasons };
  }
}
