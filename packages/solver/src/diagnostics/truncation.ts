import { stationaryLaw } from "@carryover/discretization";
import { advice, message } from "@carryover/errors";
import { closingSeason, seasonAfter } from "@carryover/model";
import { addMultiple, dot, sum } from "@carryover/numerics";
import type { Equilibrium } from "../equilibrium.ts";
import { logTailProbabilities } from "../grids/stock-tail.ts";
import { plannedFactor } from "../solution.ts";

/** The states at evenly spaced quantiles of the stationary law, by rising output: equally likely stand-ins for all. */
function typicalStates({ model: { rates, output } }: Equilibrium, count: number): number[] {
  const law = stationaryLaw(rates);
  const states: number[] = [];
  let mass = 0;
  for (const state of [...law.keys()].sort((a, b) => output[a] - output[b])) {
    for (mass += law[state]; states.length + 0.5 < mass * count; ) states.push(state);
  }
  return states;
}

/** Masses on a grid, with a given total, from the log tail probabilities of its stocks. */
function lawOfStocks(grid: Float64Array, logTails: Float64Array, total: number): Float64Array {
  const [masses, law] = [0, 1].map(() => new Float64Array(grid.length));
  for (let s = 0; s < grid.length; s++)
    masses[s] = Math.exp(logTails[s]) * (grid[Math.min(s + 1, grid.length - 1)] - grid[Math.max(s - 1, 0)]);
  addMultiple(law, total / sum(masses), masses);
  return law;
}

function absoluteMoment(law: Float64Array, prices: Float64Array, centre: number, power: 1 | 3): number {
  let total = 0;
  for (let s = 0; s < law.length; s++) {
    const gap = Math.abs(prices[s] - centre);
    total += law[s] * (power === 1 ? gap : gap * gap * gap);
  }
  return total;
}

/**
 * How fast E|P − mean|³, the scale of the price's skewness, grows with the truncation T: the derivative of its
 * logarithm. Widening T adds probability at the two extreme harvests, so it takes only their prices and no new solve.
 */
function truncationSensitivity(equilibrium: Equilibrium): number {
  const { model, seasons } = equilibrium;
  const closing = closingSeason(model);
  const [{ grid }, { rule }] = [seasons[closing], seasons[seasonAfter(model, closing)]];
  const { harvest, output, survival } = model;
  if (!harvest.continuous) return 0;
  const { nodes, weights } = harvest.quadrature(16);
  const carried = grid.map((stock) => survival * stock);
  const states = typicalStates(equilibrium, 5);
  const laws = states.map((state) =>
    lawOfStocks(grid, logTailProbabilities(equilibrium).subarray(state * grid.length), 1 / states.length),
  );
  const factors = states.map((state, i) =>
    plannedFactor(equilibrium, closing, dot(laws[i], grid) * states.length, state),
  );
  const prices = new Float64Array(grid.length);
  /** E|P − centre|^power after a harvest of some size, for a power of 1 or 3. */
  function momentAfter(size: number, centre: number, power: 1 | 3): number {
    let total = 0;
    for (let i = 0; i < laws.length; i++) {
      rule.pricesAlong(carried, factors[i] * size + output[states[i]], states[i], prices);
      total += absoluteMoment(laws[i], prices, centre, power);
    }
    return total;
  }
  const moment = (centre: number, power: 1 | 3): number =>
    dot(
      weights,
      nodes.map((size) => momentAfter(size, centre, power)),
    );

  const mean = moment(0, 1);
  const third = moment(mean, 3);
  const atEnds = momentAfter(harvest.lower, mean, 3) + momentAfter(harvest.upper, mean, 3);
  return third > 0 ? harvest.continuous.massAtEnd * (atEnds / third - 2) : 0;
}

/** Moments hang on the truncation when one more standard deviation of it would add about a quarter to the third. */
export function truncationWarnings(equilibrium: Equilibrium): string[] {
  return truncationSensitivity(equilibrium) > 0.25
    ? [
        message`The price's moments hang on where the harvest is truncated, because the poorest harvests weigh heavily in them. ${advice("truncation", "Compare them with those at another truncation before relying on them.")}`,
      ]
    : [];
}
