import type { StorageModel } from "@carryover/model";
import type { ConsumptionRule } from "./consumption-rule.ts";
import { EndogenousGrid, type Joining } from "./endogenous-grid.ts";
import type { Rule } from "./rule.ts";

/**
 * The rule that some values of stocks imply, for a reader that goes through the states in turn. Each state's part is
 * built when it is asked for, over the last one's. It then stays in the processor's cache, which a whole rule would not.
 */
export class RuleByState implements Pick<Rule, "model" | "pricesAlong" | "consumptionsAlong" | "kinks"> {
  readonly model: StorageModel;
  private readonly oneState: EndogenousGrid;
  private readonly gridPoints: number;
  private values: Float64Array = new Float64Array(0);
  private state = -1;

  /** `reach` is the largest availability that will be asked about. */
  constructor(model: StorageModel, grid: Float64Array, joining: Joining, reach: number) {
    this.model = model;
    this.oneState = new EndogenousGrid(model, grid, joining, { states: 1, reach });
    this.gridPoints = grid.length;
  }

  /** Sets the values, by state and then stock. They must not change while the rule is read. */
  update(values: Float64Array): this {
    this.values = values;
    this.state = -1;
    return this;
  }

  /** A rule whose only state stands for `state`. */
  private in(state: number): ConsumptionRule {
    if (state !== this.state) this.oneState.update(this.values, state * this.gridPoints);
    this.state = state;
    return this.oneState.rule;
  }

  pricesAlong(nodes: Float64Array, shift: number, state: number, out: Float64Array): void {
    this.in(state).pricesAlong(nodes, shift, 0, out);
  }

  consumptionsAlong(nodes: Float64Array, shift: number, state: number, out: Float64Array): void {
    this.in(state).consumptionsAlong(nodes, shift, 0, out);
  }

  kinks(state: number): number[] {
    return this.in(state).kinks(0);
  }
}
