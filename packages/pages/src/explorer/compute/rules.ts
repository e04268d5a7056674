import { type StartingPoint, stateAt, stationaryDistribution } from "@carryover/dynamics";
import type { Equilibrium } from "@carryover/solver";

/** A rule at the starting rate, and at the rate's 5th and 95th percentiles. */
export interface RuleByRate {
  start: number[];
  low: number[];
  high: number[];
}

/** The equilibrium's rules over the availabilities that are likely to occur. */
export interface Rules {
  availability: number[];
  price: RuleByRate;
  inventory: RuleByRate;
  /** The price if nothing were stored. */
  demandPrice: number[];
  /** Gross annual. */
  lowRate: number;
  highRate: number;
}

const intervals = 120;

export function rulesOf(equilibrium: Equilibrium, start: StartingPoint): Rules {
  const { model } = equilibrium;
  const distribution = stationaryDistribution(equilibrium, start.season);
  const least = Math.min(start.availability, distribution.availabilityQuantile(0.01));
  const most = Math.max(start.availability, distribution.availabilityQuantile(0.99), 1.01 * least);
  const availability = Array.from(
    { length: intervals + 1 },
    (_, i) => least + ((most - least) * i) / intervals,
  );
  const [low, high] = [stateAt(model, "5%"), stateAt(model, "95%")];
  const byRate = (rule: "price" | "inventory"): RuleByRate => {
    const along = (state: number): number[] =>
      availability.map((x) => equilibrium[rule](x, state, start.season));
    return { start: along(start.state), low: along(low), high: along(high) };
  };
  return {
    availability,
    price: byRate("price"),
    inventory: byRate("inventory"),
    demandPrice: availability.map((x) => model.demand.price(x)),
    lowRate: model.rate[low],
    highRate: model.rate[high],
  };
}
