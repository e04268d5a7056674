import type { Equilibrium } from "@carryover/solver";

/** The range of u = ln(price/level): from a twentieth of the level to twelve times it. */
export const relativeRange = { lowest: -3, highest: 2.5 } as const;

/**
 * An economy's availability on an even grid of u = ln(price/level). The grid runs down from the highest price, so
 * availability and stocks rise along it. Cell i lies between the edges i and i + 1.
 */
export class PriceGrid {
  readonly equilibrium: Equilibrium;
  readonly spacing: number;
  readonly cells: number;
  /** By edge. */
  readonly consumption: Float64Array;
  private readonly byState: (Float64Array | undefined)[] = [];

  constructor(equilibrium: Equilibrium, spacing: number) {
    this.equilibrium = equilibrium;
    this.spacing = spacing;
    this.cells = Math.ceil((relativeRange.highest - relativeRange.lowest) / spacing);
    this.consumption = new Float64Array(this.cells + 1).map((_, edge) =>
      equilibrium.model.demand.quantity(Math.exp(this.relativeAt(edge))),
    );
  }

  /** u at an edge, or between two. */
  relativeAt(position: number): number {
    return relativeRange.highest - position * this.spacing;
  }

  /** Availability by edge, in one state of the chain. */
  availability(state: number): Float64Array {
    this.byState[state] ??= this.consumption.map(
      (_, edge) => this.equilibrium.rule.availabilityAt(Math.exp(this.relativeAt(edge)), state).availability,
    );
    return this.byState[state];
  }
}
