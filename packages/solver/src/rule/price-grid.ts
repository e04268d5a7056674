import type { Equilibrium } from "../equilibrium.ts";

/** The range of the log price: from a twentieth of a steady-state price of 1 to twelve times it. */
const [lowest, highest] = [-3, 2.5];

/**
 * The inverse of the price rule, tabulated on an even grid of log prices, for a model whose steady-state price is 1. The
 * grid runs down from the highest price, so availability and stocks rise along it. Cell i lies between the edges i and i + 1.
 */
export class PriceGrid {
  static readonly lowestPrice = Math.exp(lowest);
  readonly equilibrium: Equilibrium;
  readonly spacing: number;
  readonly cells: number;
  /** By edge. */
  readonly consumption: Float64Array;
  private readonly byState: (Float64Array | undefined)[] = [];

  constructor(equilibrium: Equilibrium, spacing: number) {
    this.equilibrium = equilibrium;
    this.spacing = spacing;
    this.cells = Math.ceil((highest - lowest) / spacing);
    this.consumption = new Float64Array(this.cells + 1).map((_, edge) =>
      equilibrium.model.demand.quantity(Math.exp(this.logPriceAt(edge))),
    );
  }

  /** The log price at an edge, or at a fractional position between two. */
  logPriceAt(position: number): number {
    return highest - position * this.spacing;
  }

  /** The inverse of `logPriceAt`. */
  positionOf(logPrice: number): number {
    return (highest - logPrice) / this.spacing;
  }

  /** Availability by edge, in one state of the chain. */
  availability(state: number): Float64Array {
    this.byState[state] ??= this.consumption.map(
      (_, edge) => this.equilibrium.rule.availabilityAt(Math.exp(this.logPriceAt(edge)), state).availability,
    );
    return this.byState[state];
  }
}
