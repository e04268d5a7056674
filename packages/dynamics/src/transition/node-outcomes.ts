import { discountingOf, nextFactor, type OfPeriod } from "@carryover/model";
import type { TransitionOperator } from "./transition-operator.ts";

/**
 * How a period turns out at each quadrature node of the operator into it. What looks a period ahead comes from the
 * operator out of it, and is worked out when first read.
 */
export class NodeOutcomes {
  private readonly operator: TransitionOperator;
  private readonly next: TransitionOperator;
  private plans?: Float64Array;
  private nextPrices?: Float64Array;
  // `map` shows this object itself to its function as each node in turn, which saves making millions of small ones.
  private node = 0;
  readonly season: number;
  state = 0;

  constructor(operator: TransitionOperator, next: TransitionOperator) {
    this.operator = operator;
    this.next = next;
    this.season = next.from.season;
  }

  get price(): number {
    return this.operator.nodes.price[this.node];
  }

  get inventory(): number {
    return this.operator.nodes.inventory[this.node];
  }

  get plannedOutput(): number {
    if (!this.next.response) return nextFactor(this.next.model, this.season) * this.next.model.harvest.mean;
    this.plans ??= this.operator.atNodes(this.next.plannedOutput());
    return this.plans[this.node];
  }

  get discountedNextPrice(): number {
    const { operator, next } = this;
    this.nextPrices ??= operator.atNodes(next.expect(next.nodes.price, discountingOf(next.model)));
    return this.nextPrices[this.node];
  }

  /** A function's value at every node. True counts as 1. */
  map(of: OfPeriod<number | boolean>): Float64Array {
    const values = this.operator.blankMasses();
    for (const { state, from, to } of this.operator.nodes.runs) {
      this.state = state;
      for (this.node = from; this.node < to; this.node++) {
        const value = Number(of(this));
        // An array takes no memory until it is written to, and most seasons of a crop plan no output at all.
        if (value !== 0) values[this.node] = value;
      }
    }
    return values;
  }
}
