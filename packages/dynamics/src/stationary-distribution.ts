import { requireInRange } from "@carryover/errors";
import { seasonIndex } from "@carryover/model";
import { addMultiple, dot, extent, findRoot, sum } from "@carryover/numerics";
import { type Equilibrium, factorOf, requireSolved } from "@carryover/solver";
import { harvestShares } from "./harvest-shares.ts";
import { longRunOf, type SeasonLaw } from "./long-run.ts";

/** The long-run distribution of availability and the state. */
export interface StationaryDistribution {
  readonly meanAvailability: number;
  /** The availability below which a share `probability` of periods fall. */
  availabilityQuantile(probability: number): number;
  /** The share of periods with a price at or below `price`. */
  priceCdf(price: number): number;
  readonly warnings: readonly string[];
}

/** One season's availability. */
interface Supply {
  mean: number;
  ends: number[];
  /** The share of periods with no more than some availability, and with more than some price. */
  within(availability: number): number;
  dearer(price: number): number;
}

function supplyOf({ flow, incoming }: SeasonLaw): Supply {
  const { model, supplies, to } = flow;
  const { harvest, output } = model;
  const { carried } = supplies;
  const shareWithin = harvestShares(harvest, supplies);
  const rows = Array.from(output, (_, state) =>
    incoming.subarray(state * carried.length, (state + 1) * carried.length),
  );
  // States that add the same output have the same availabilities, and most chains have few levels of output.
  const byOutput = new Map<number, Float64Array>();
  for (const [state, row] of rows.entries()) {
    const total = byOutput.get(output[state]) ?? new Float64Array(row.length);
    addMultiple(total, 1, row);
    byOutput.set(output[state], total);
  }
  const levels = [...byOutput];
  const after = (size: number): Float64Array =>
    carried.map((stock, at) => stock + size * factorOf(supplies, at));
  const means = after(harvest.mean);
  return {
    mean: sum(levels.map(([level, row]) => dot(row, means) + level * sum(row))),
    ends: [harvest.lower, harvest.upper].map(
      (size, side) => extent(after(size))[side] + extent(output)[side],
    ),
    within: (x) => levels.reduce((share, level) => share + shareWithin(level[1], x - level[0]), 0),
    dearer(price) {
      let share = 0;
      for (let state = 0; state < rows.length; state++) {
        const bound = price > 0 ? to.rule.availabilityAt(price, state).availability : to.rule.sated[state];
        share += shareWithin(rows[state], bound - output[state]);
      }
      return share;
    },
  };
}

const known = new WeakMap<SeasonLaw, Supply>();

/**
 * The stationary distribution of all periods, or of one season's. Nothing is sampled.
 *
 * @example stationaryDistribution(equilibrium).availabilityQuantile(0.95)
 */
export function stationaryDistribution(equilibrium: Equilibrium, season?: number): StationaryDistribution {
  requireSolved("stationaryDistribution", equilibrium);
  const { model } = equilibrium;
  const { seasons, warnings } = longRunOf(equilibrium);
  const supplies = (season === undefined ? seasons : [seasons[seasonIndex(model, season)]]).map((law) => {
    const supply = known.get(law) ?? supplyOf(law);
    known.set(law, supply);
    return supply;
  });
  const pooled = (of: (supply: Supply) => number): number => sum(supplies.map(of)) / supplies.length;
  return {
    meanAvailability: pooled(({ mean }) => mean),
    warnings,
    availabilityQuantile(probability) {
      requireInRange("probability", probability, { above: 0, below: 1 });
      const [lowest, highest] = extent(supplies.flatMap(({ ends }) => ends));
      const excess = (x: number): number => pooled(({ within }) => within(x)) - probability;
      const width = highest - lowest;
      return excess(lowest) >= 0 ? lowest : findRoot(excess, lowest, highest + 0.01 * width, 1e-11 * width);
    },
    priceCdf(price) {
      if (requireInRange("price", price) < 0) return 0;
      return price >= model.priceCap
        ? 1
        : Math.max(0, Math.min(1, 1 - pooled(({ dearer }) => dearer(price))));
    },
  };
}
