import type { StorageModel } from "@carryover/model";
import { type HarvestQuadrature, type Rule, SplitPoints } from "@carryover/solver";

/** The period that an operator leads to. */
export interface Destination {
  rule: Rule;
  grid: Float64Array;
  /** Added to every harvest. */
  extraOutput?: number;
  /** Where the rule is that of an economy with fewer states, its state for each of the operator's. */
  groups?: Int32Array;
}

export const stateIn = ({ groups }: Destination, state: number): number => groups?.[state] ?? state;

/**
 * The points (availability, state) that carry probability once the harvest is in, with the price and the stock at each.
 * First come the harvest quadrature's own nodes, by state. A cell with a kink hands its nodes' mass on to *split points*
 * on either side of the kink, and those come last.
 */
export class QuadratureNodes {
  readonly price: Float64Array;
  readonly inventory: Float64Array;
  /** The nodes come in runs of rising availability: each state's own nodes, and then each state's split points. */
  readonly runs: { state: number; from: number; to: number }[];
  /** How many are the quadrature's own. */
  readonly unsplit: number;
  private readonly splits = new SplitPoints();

  constructor({ output, seasons }: StorageModel, to: Destination, quadrature: HarvestQuadrature) {
    const { splits } = this;
    const { rule, extraOutput = 0 } = to;
    const count = quadrature.nodes.length;
    const unsplit = output.length * count;
    this.unsplit = unsplit;
    this.runs = Array.from(output, (_, state) => ({ state, from: state * count, to: (state + 1) * count }));
    for (let state = 0; state < output.length && quadrature.edges; state++) {
      const from = unsplit + splits.count;
      const bends = seasons.length > 1 ? rule.bends(stateIn(to, state), 0.1) : rule.kinks(stateIn(to, state));
      splits.add(quadrature, bends, output[state] + extraOutput, state * count);
      this.runs.push({ state, from, to: unsplit + splits.count });
    }
    this.price = new Float64Array(unsplit + splits.count);
    this.inventory = new Float64Array(this.price.length);
    for (const { state, from, to: end } of this.runs) {
      const places = from < unsplit ? quadrature.nodes : splits.places.subarray(from - unsplit);
      const [price, inventory] = [this.price.subarray(from, end), this.inventory.subarray(from, end)];
      rule.inventoriesAlong(places, output[state] + extraOutput, stateIn(to, state), inventory, price);
    }
  }

  /** Moves the mass of each cell with a kink from its own nodes to its split points. */
  split(masses: Float64Array): void {
    this.splits.split(masses, masses.subarray(this.unsplit));
  }

  /** The transpose of `split`, which acts on values. */
  smooth(values: Float64Array): void {
    this.splits.smooth(values.subarray(this.unsplit), values);
  }
}
