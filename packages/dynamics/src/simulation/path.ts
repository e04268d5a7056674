import { availabilityOf, nextFactor, type Outcome, priceOf } from "@carryover/model";
import { planAt, plannedFactor, type Solved, type SolvedSeason } from "@carryover/solver";

/** A stock held at the end of a period. Its season counts from 0. */
export interface Holding {
  stock: number;
  state: number;
  season: number;
}

/**
 * The simulator: one path of an economy, with every feature. It holds how the latest period turned out, and the caller
 * supplies each period's draws.
 */
export class Path implements Outcome {
  season = 0;
  state = 0;
  /** Net output Y. Like availability and the price, it is not known until the path has advanced. */
  output = Number.NaN;
  availability = Number.NaN;
  price = Number.NaN;
  inventory = 0;
  /** The factor on the next harvest, by season and plan together. */
  harvestFactor = 1;
  private readonly solved: Solved;

  constructor(solved: Solved, start: Holding) {
    this.solved = solved;
    this.restart(start);
  }

  get plannedOutput(): number {
    return this.harvestFactor * this.solved.model.harvest.mean;
  }

  restart({ stock, state, season }: Holding): this {
    this.season = season;
    this.state = state;
    this.inventory = stock;
    this.harvestFactor = plannedFactor(this.solved, season, stock, state);
    return this;
  }

  /**
   * Moves on by one period, to the next `state` and with a `draw` from the harvest's distribution. A shock may add
   * `extraOutput` to the harvest, or have another `solution` hold in this period.
   */
  advance(state: number, draw: number, extraOutput = 0, solution?: SolvedSeason): this {
    const { model, seasons } = this.solved;
    const season = this.season + 1 === seasons.length ? 0 : this.season + 1;
    const period = solution ?? seasons[season];
    const { rule } = period;
    const harvest = this.harvestFactor * draw + extraOutput;
    const availability = availabilityOf(model, this.inventory, harvest, state);
    const consumption = rule.consumption(availability, state);
    this.season = season;
    this.state = state;
    this.output = harvest + model.output[state];
    this.availability = availability;
    this.price = priceOf(model, consumption);
    this.inventory = rule.inventoryOf(consumption, availability, state);
    this.harvestFactor = nextFactor(model, season) * planAt(model, season, period, this.inventory, state);
    return this;
  }
}
