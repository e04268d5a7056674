import { requireInRange } from "@carryover/errors";
import { quantityTolerance, seasonIndex } from "@carryover/model";
import { addMultiple, dot, extent, findRoot, sum } from "@carryover/numerics";
import { type Equilibrium, requireSolved } from "@carryover/solver";
import { longRunOf, type SeasonLaw } from "./long-run.ts";
import { supplyCdf } from "./supply-cdf.ts";

/** The long-run distribution of availability and the state. */
export interface StationaryDistribution {
  readonly meanAvailability: number;
  /** The availability below which a share `probability` of periods fall. */
  availabilityQuantile(probability: number): number;
  /** The share of periods with a price at or below `price`. */
  priceCdf(price: number): number;
  readonly warnings: readonly string[];
}

/** The distribution of one season's availability. */
interface AvailabilityLaw {
  mean: number;
  /** Its least and its most. */
  ends: number[];
  /** The share of periods with no more than some availability. */
  within(availability: number): number;
  /** The share with more than some price. */
  dearer(price: number): number;
}

function availabilityIn({ operator, incoming }: SeasonLaw): AvailabilityLaw {
  const { model, supplies, to } = operator;
  const { harvest, output } = model;
  const { carried } = supplies;
  const cdf = supplyCdf(harvest, supplies);
  const rows = Array.from(output, (_, state) =>
    incoming.subarray(state * carried.length, (state + 1) * carried.length),
  );
  // States that add the same output have the same availabilities, and most chains have few distinct outputs.
  const byOutput = new Map<number, Float64Array>();
  for (const [state, row] of rows.entries()) {
    const total = byOutput.get(output[state]) ?? new Float64Array(row.length);
    addMultiple(total, 1, row);
    byOutput.set(output[state], total);
  }
  const outputs = [...byOutput];
  const after = (size: number): Float64Array =>
    carried.map((stock, at) => stock + size * supplies.factors[at]);
  const means = after(harvest.mean);
  return {
    mean: sum(outputs.map(([added, row]) => dot(row, means) + added * sum(row))),
    ends: [harvest.lower, harvest.upper].map(
      (size, side) => extent(after(size))[side] + extent(output)[side],
    ),
    within: (x) => outputs.reduce((share, [added, row]) => share + cdf(row, x - added), 0),
    dearer(price) {
      let share = 0;
      for (let state = 0; state < rows.length; state++) {
        const bound =
          price > 0 ? to.rule.availabilityAt(price, state).availability : to.rule.disposalPoint(state);
        // An atom at the bound has that very price, and is not dearer.
        share += cdf(rows[state], bound - output[state] - quantityTolerance(model));
      }
      return share;
    },
  };
}

const known = new WeakMap<SeasonLaw, AvailabilityLaw>();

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
    const supply = known.get(law) ?? availabilityIn(law);
    known.set(law, supply);
    return supply;
  });
  const pooled = (of: (law: AvailabilityLaw) => number): number => sum(supplies.map(of)) / supplies.length;
  return {
    meanAvailability: pooled(({ mean }) => mean),
    get warnings() {
      return [...new Set([...equilibrium.warnings, ...warnings])];
    },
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
