import { advice, inputError, message, option, optionsOf, requireInRange } from "@carryover/errors";
import {
  declareKronecker,
  denseRows,
  dot,
  extent,
  fixedPoint,
  forEachInRow,
  sparseMatrix,
  timesVector,
  totalChange,
  vectorTimes,
} from "@carryover/numerics";
import { chainOf, type MarkovChain } from "./chain.ts";
import { rouwenhorstTransition } from "./rouwenhorst.ts";
import { stationaryLaw } from "./stationary-law.ts";
import { matchTwoMoments } from "./two-moments.ts";

/** D(t) = ρ·D(t−1) + sd·√(1 − ρ²)·u(t), which is subtracted from net output. */
export interface DemandShock {
  /** Unconditional, in the harvest's units. */
  sd: number;
  /** ρ, from one period to the next. Default 0.9. */
  persistence?: number;
  /** The correlation of u with the rate's innovation. Default 0. */
  rateCorrelation?: number;
  /** Values of the shock for each state of the rate's chain. Default 9. */
  states?: number;
}

export const demandShockRanges = {
  sd: { min: 0 },
  persistence: { min: -0.999, max: 0.999 },
  rateCorrelation: { min: -1, max: 1 },
  states: { integer: true, min: 2, max: 51 },
} as const;

export const demandShockDefaults = { sd: undefined, persistence: 0.9, rateCorrelation: 0, states: 9 };

const [mostStates, mostTransitions] = [20_000, 2e7];

/** A joint transition rarer than this is dropped, unless it is one that keeps the chain irreducible. */
const negligible = 1e-10;

/** A series' innovation on a move between two states, with a mean square of one. */
function innovations(base: MarkovChain, series: Float64Array): (state: number, next: number) => number {
  const expected = timesVector(base.transition, series);
  let variance = 0;
  for (const [state, mass] of stationaryLaw(base).entries()) {
    forEachInRow(base.transition, state, (next, chance) => {
      variance += mass * chance * (series[next] - expected[state]) ** 2;
    });
  }
  const sd = Math.sqrt(variance);
  return (state, next) => (sd > 0 ? (series[next] - expected[state]) / sd : 0);
}

/** E[D | state], for D′ = lasting·D + push(state, next) + noise. */
function meansByState(
  base: MarkovChain,
  lasting: number,
  push: (state: number, next: number) => number,
): Float64Array {
  const law = stationaryLaw(base);
  const pushes = new Float64Array(base.size);
  for (const [state, mass] of law.entries()) {
    forEachInRow(base.transition, state, (next, chance) => {
      pushes[next] += mass * chance * push(state, next);
    });
  }
  const { solution } = fixedPoint({
    map(totals, out) {
      vectorTimes(totals, base.transition, out);
      for (let state = 0; state < out.length; state++) out[state] = lasting * out[state] + pushes[state];
    },
    distance: totalChange,
    start: pushes,
    tolerance: 1e-14,
    maxIterations: 50_000,
    depth: 0,
  });
  return solution.map((total, state) => (law[state] > 0 ? total / law[state] : 0));
}

/** Values that lie far apart add noise of their own, which raises the shock's sd and weakens its correlation. */
function coarseness(
  chain: MarkovChain,
  rate: Float64Array,
  values: Float64Array,
  asked: Required<DemandShock>,
): string[] {
  const [ofRate, ofShock] = [rate, values].map((values) => innovations(chain, values));
  let [variance, correlation] = [0, 0];
  for (const [state, mass] of stationaryLaw(chain).entries()) {
    variance += mass * values[state] ** 2;
    forEachInRow(chain.transition, state, (next, chance) => {
      correlation += mass * chance * ofRate(state, next) * ofShock(state, next);
    });
  }
  const sd = Math.sqrt(variance);
  if (Math.abs(sd / asked.sd - 1) <= 0.03 && Math.abs(correlation - asked.rateCorrelation) <= 0.05) return [];
  const remedy = advice("demandShock.states", message`Raise ${option("demandShock.states")}.`);
  return [
    message`The demand shock's ${asked.states} states are too few: the chain gives it an sd of ${sd.toPrecision(3)} and a correlation with the rate of ${correlation.toFixed(2)}. ${remedy}`,
  ];
}

/**
 * The chain of a base state and a demand shock. The shock's values are Rouwenhorst's, about its mean in each base
 * state. Without correlation so are its transitions; with it they are tilted to the right conditional moments.
 */
export function withDemandShock(base: MarkovChain, rate: Float64Array, given: DemandShock): MarkovChain {
  const shock = optionsOf("demandShock", given, demandShockDefaults);
  for (const [name, range] of Object.entries(demandShockRanges))
    requireInRange(`demandShock.${name}`, shock[name as keyof DemandShock], range);
  const { sd, persistence, rateCorrelation, states: count } = shock;
  if (sd === 0) return base;
  if (rateCorrelation !== 0 && extent(rate)[0] === extent(rate)[1]) {
    throw inputError(
      "demandShock.rateCorrelation needs a rate that moves, but rate.sd is 0 or the chain has one rate.",
    );
  }
  const size = base.size * count;
  if (size > mostStates || base.transition.values.length * count * Math.min(count, 12) > mostTransitions) {
    const remedy = message`Lower ${option("demandShock.states")} or ${option("rate.states")}.`;
    throw inputError(
      message`The demand shock would give ${base.size} × ${count} states, and the limits are ${mostStates} states and ${mostTransitions / 1e6} million transitions. ${advice("rate.states", remedy)}`,
    );
  }

  // Until the values are set, the unit is the shock's sd.
  const innovation = Math.sqrt(1 - persistence ** 2);
  const surprise = innovations(base, rate);
  const push = (state: number, next: number): number => rateCorrelation * innovation * surprise(state, next);
  const means = meansByState(base, persistence, push);
  const explained = dot(
    stationaryLaw(base),
    means.map((mean) => mean * mean),
  );
  const step = 2 * Math.sqrt(Math.max(1 - explained, 1e-3) / (count - 1));
  const baseOf = (state: number): number => Math.floor(state / count);
  const shockIn = (state: number): number =>
    means[baseOf(state)] + step * ((state % count) - (count - 1) / 2);
  const noise = ((1 - rateCorrelation ** 2) * innovation ** 2) / step ** 2;

  const alone = rouwenhorstTransition(count, persistence);
  const priors = denseRows(alone);
  const tilted = new Float64Array(count);
  const { starts, values: chances } = base.transition;
  const transition = sparseMatrix(size, size, (state, add) => {
    const [from, own] = [baseOf(state), state % count];
    const [, likeliest] = extent(chances.subarray(starts[from], starts[from + 1]));
    forEachInRow(base.transition, from, (next, chance) => {
      const law = rateCorrelation === 0 ? priors[own] : tilted;
      if (law === tilted) {
        const mean = (persistence * shockIn(state) + push(from, next) - shockIn(next * count)) / step;
        matchTwoMoments(priors[own], mean, chance > negligible ? noise : 0, law);
      }
      const reach = chance === likeliest ? 1 : 0;
      const shareOf = (k: number): number =>
        Math.abs(k - own) <= reach ? Math.max(law[k], 1e-12) : chance * law[k] > negligible ? law[k] : 0;
      let total = 0;
      for (let k = 0; k < count; k++) total += shareOf(k);
      for (let k = 0; k < count; k++) add(next * count + k, (chance * shareOf(k)) / total);
    });
  });
  // Independent chains can move one after the other. The joint transitions that were dropped above are then kept.
  if (rateCorrelation === 0 && base.size > 1)
    declareKronecker(transition, { outer: base.transition, inner: alone });

  const byState = (of: (state: number) => number): Float64Array =>
    new Float64Array(size).map((_, z) => of(z));
  const spread = (byBase: Float64Array): Float64Array => byState((state) => byBase[baseOf(state)]);
  const values = byState((state) => sd * shockIn(state));
  const chain = chainOf(
    {
      transition,
      ...(base.rate && { rate: spread(base.rate) }),
      ...(base.discount && { discount: spread(base.discount) }),
      activity: spread(base.activity),
      output: byState((state) => base.output[baseOf(state)] - values[state]),
      activitySensitivity: base.activitySensitivity,
      activityPersistence: base.activityPersistence,
      shock: { base, values },
    },
    message`Lower ${option("demandShock.persistence")}.`,
  );
  const doubts = rateCorrelation === 0 ? [] : coarseness(chain, spread(rate), values, shock);
  return { ...chain, warnings: [...base.warnings, ...doubts] };
}
