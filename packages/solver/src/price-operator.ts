import { closingSeason, type StorageModel, seasonAfter } from "@carryover/model";
import { extent } from "@carryover/numerics";
import type { ConsumptionRule } from "./rule/consumption-rule.ts";
import { EndogenousGrid, type Joining } from "./rule/endogenous-grid.ts";
import { RuleByState } from "./rule/rule-by-state.ts";
import type { Solved } from "./solution.ts";
import { type Layout, Valuation } from "./valuation.ts";

/**
 * The equilibrium price operator, on a grid of stocks for each season. It acts on the values v of the closing season's
 * stocks, and the equilibrium is its fixed point. One period of it has two halves:
 *
 * 1. `EndogenousGrid` turns the values of a period's stocks into its price rule f. A stock I is held when the price equals
 *    its value, which is at the availability I + p⁻¹(v(I, z)).
 * 2. `Valuation` turns that rule into the values of the period before: v(I, z) = e^(−δ)·E[M′·f(X′, Z′) | I, z] − k(I).
 *
 * `period.ts` in `model` has these equations as plain code.
 */
export class PriceOperator {
  readonly model: StorageModel;
  readonly valuations: Valuation[];
  readonly closing: Valuation;
  private readonly joining: Joining;
  /** By season: the rule within a step, and what builds a whole rule, once one has been asked for. */
  private readonly rules: RuleByState[];
  private readonly endogenousGrids: EndogenousGrid[] = [];
  /** The values of the other seasons, as of the last step. */
  private readonly tables: Float64Array[];
  private lastSolved?: Solved;

  constructor(model: StorageModel, layouts: Layout[], joining: Joining) {
    this.model = model;
    this.valuations = layouts.map((layout) => new Valuation(model, layout));
    this.closing = this.valuations[closingSeason(model)];
    this.joining = joining;
    this.rules = layouts.map(({ grid }, season) => {
      const { nodes, edges = nodes } = this.valuations[seasonAfter(model, season, -1)].quadrature;
      return new RuleByState(model, grid, joining, edges[edges.length - 1] + extent(model.output)[1]);
    });
    this.tables = this.valuations.map(
      (other) => new Float64Array(other === this.closing ? 0 : model.rates.size * other.grid.length),
    );
  }

  /** One step: from the closing season's `values`, back through every season of a year, to `nextValues`. */
  step(values: Float64Array, nextValues: Float64Array): void {
    const { model, valuations, closing } = this;
    let later = values;
    this.lastSolved = undefined;
    for (let back = 1; back <= valuations.length; back++) {
      const season = seasonAfter(model, closing.season, -back);
      const rule = this.rules[seasonAfter(model, season)].update(later);
      later = valuations[season].of(rule, season === closing.season ? nextValues : this.tables[season]);
    }
  }

  /** The price rule that some values of stocks imply. It is valid until the next call. */
  priceRule(value: Float64Array, season = this.closing.season): ConsumptionRule {
    this.endogenousGrids[season] ??= new EndogenousGrid(
      this.model,
      this.valuations[season].grid,
      this.joining,
    );
    return this.endogenousGrids[season].update(value);
  }

  /** Every season's solution, given the result of the last step. It is valid until the next step. */
  solved(value: Float64Array): Solved {
    if (this.lastSolved?.seasons[this.closing.season].values === value) return this.lastSolved;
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
    this.lastSolved = { model: this.model, seasons };
    return this.lastSolved;
  }
}
