import { type ConsumptionRule, type HarvestQuadrature, SplitPoints } from "@carryover/solver";

/**
 * The points (availability, state) that carry probability after the harvest. First come the harvest rule's nodes, by
 * state. A cell with a kink hands its nodes' mass on to *split points*, on either side of the kink, which come last.
 */
export class Arrivals {
  readonly price: Float64Array;
  readonly inventory: Float64Array;
  /** The points come in runs of rising availability: each state's nodes, and then each state's split points. */
  readonly runs: { state: number; from: number; to: number }[];
  /** How many points are nodes. */
  readonly nodes: number;
  private readonly splits = new SplitPoints();

  constructor(rule: ConsumptionRule, harvest: HarvestQuadrature, extraOutput: number) {
    const { output, seasons } = rule.model;
    const { splits } = this;
    const count = harvest.nodes.length;
    this.nodes = output.length * count;
    this.runs = Array.from(output, (_, state) => ({ state, from: state * count, to: (state + 1) * count }));
    for (let state = 0; state < output.length && harvest.edges; state++) {
      const from = this.nodes + splits.count;
      const bends = seasons.length > 1 ? rule.bends(state, 0.1) : rule.kinks(state);
      splits.add(harvest, bends, output[state] + extraOutput, state * count);
      this.runs.push({ state, from, to: this.nodes + splits.count });
    }
    this.price = new Float64Array(this.nodes + splits.count);
    this.inventory = new Float64Array(this.price.length);
    for (const { state, from, to } of this.runs) {
      const places = from < this.nodes ? harvest.nodes : splits.places.subarray(from - this.nodes);
      const [price, inventory] = [this.price.subarray(from, to), this.inventory.subarray(from, to)];
      rule.inventoriesAlong(places, output[state] + extraOutput, state, inventory, price);
    }
  }

  /** Moves the mass of each cell with a kink from its nodes to its split points. */
  split(masses: Float64Array): void {
    this.splits.split(masses, masses.subarray(this.nodes));
  }

  /** The transpose of `split`. */
  smooth(values: Float64Array): void {
    this.splits.smooth(values.subarray(this.nodes), values);
  }
}
