import { stationaryLaw } from "@carryover/discretization";
import { addMultiple, dot, sum } from "@carryover/numerics";
import type { Equilibrium } from "./equilibrium.ts";
import { likelyStocks } from "./grid-reach.ts";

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

/**
 * How fast E|P − mean|³, the scale of the price's skewness, grows with the truncation T: the derivative of its
 * logarithm. Widening T adds probability at the two extreme harvests, so it takes only their prices and no new solve.
 */
export function truncationSensitivity(equilibrium: Equilibrium): number {
  const { model, rule, grid } = equilibrium;
  const { harvest, output, survival } = model;
  if (!harvest.continuous) return 0;
  const { nodes, weights } = harvest.quadrature(16);
  const carried = grid.map((stock) => survival * stock);
  const states = typicalStates(equilibrium, 9);
  const laws = states.map((state) => {
    const chances = likelyStocks(equilibrium, state);
    const masses = chances.map((chance, s) => chance * ((grid[s + 1] ?? grid[s]) - (grid[s - 1] ?? 0)));
    const law = new Float64Array(grid.length);
    addMultiple(law, 1 / (sum(masses) * states.length), masses);
    return law;
  });
  const prices = new Float64Array(grid.length);
  const meanAfter = (size: number, of: (price: number) => number): number =>
    sum(
      states.map((state, i) => {
        rule.pricesAlong(carried, size + output[state], state, prices);
        return dot(laws[i], prices.map(of));
      }),
    );
  const mean = (of: (price: number) => number): number =>
    dot(
      weights,
      nodes.map((size) => meanAfter(size, of)),
    );

  const meanPrice = mean((price) => price);
  const cube = (price: number): number => Math.abs(price - meanPrice) ** 3;
  const third = mean(cube);
  const atEnds = meanAfter(harvest.lower, cube) + meanAfter(harvest.upper, cube);
  return third > 0 ? harvest.continuous.massAtEnd * (atEnds / third - 2) : 0;
}

/** Moments hang on the truncation when one more standard deviation of it would add about a quarter to the third. */
export function truncationWarnings(equilibrium: Equilibrium): string[] {
  return truncationSensitivity(equilibrium) > 0.25
    ? [
        "The price's moments hang on where the harvest is truncated, because the poorest harvests weigh heavily in " +
          "them. Compare them with those at another truncation before relying on them.",
      ]
    : [];
}
