import { findRoot, sum } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { chainOf, economySolver } from "./economy.ts";
import { InverseRule } from "./inverse-rule.ts";
import { LevelFilter } from "./level-filter.ts";
import { type SmoothedLevel, smoothLevel } from "./level-smoother.ts";
import { Likelihood } from "./likelihood.ts";
import type { Maximum } from "./maximum.ts";
import { type ObservedStates, observedStates } from "./observed-states.ts";
import type { FitProblem } from "./problem.ts";
import { walkOf } from "./trend.ts";

/** Prices and stocks in each period. Stocks are in mean harvests. */
export interface Path {
  price: number[];
  inventory: number[];
}

/** What a model reads into the observed prices, by period. */
export interface History {
  logLikelihood: number;
  /** The price level with its trend. */
  level: number[];
  /** Stocks carried out of the period, in mean harvests. */
  inventory: number[];
  /** From the second period: the harvest in standard deviations from its mean, and the log-likelihood's term. */
  shocks: number[];
  terms: number[];
  /** Under a stochastic trend: what is known of the level. The rest of the history takes its smoothed path as true. */
  hidden?: Omit<SmoothedLevel, "terms" | "level"> & { inventoryAt(level: Float64Array): number[] };
  /** The largest stock that the solver's grid holds. */
  gridMax: number;
  /** The history that the same first supply and the same harvests give under other rates. */
  replay(rates: number[]): Path;
}

/** Runs the price rule forward. `supplies` holds the first period's whole supply, and then each harvest. */
function runForward({ model, rule }: Equilibrium, states: ObservedStates, supplies: Float64Array): Path {
  const { demand, survival, exposure, satiation } = model;
  const inverse = new InverseRule(states.weights);
  const path: Path = { price: [], inventory: [] };
  for (const [t, supply] of supplies.entries()) {
    const availability = survival * (path.inventory[t - 1] ?? 0) + supply - exposure * states.activity[t];
    const stockAt = (consumption: number): number => inverse.invert(rule, t, consumption) - consumption;
    // Just short of satiation, since stocks can be infinite at a price of zero.
    const most = Math.min(availability, satiation - 1e-12);
    const excess = (consumption: number): number => consumption + stockAt(consumption) - availability;
    const least = Math.min(availability, demand.lowerBound) - 1;
    const consumption = excess(most) > 0 ? findRoot(excess, least, most, 1e-14) : most;
    path.price.push(demand.price(consumption));
    path.inventory.push(Math.max(0, stockAt(consumption)));
  }
  return path;
}

const stocksOf = ({ inventory }: Likelihood): number[] =>
  Array.from(inventory, (stock) => (stock > 1e-12 ? stock : 0));

/** Inverts the price rule of the given parameters at each observed price. */
export function impliedHistory(
  problem: FitProblem,
  { structure, coefficients }: Pick<Maximum, "structure" | "coefficients">,
): History {
  const chain = chainOf(problem);
  const equilibrium = economySolver(problem, chain)(structure);
  const states = observedStates(problem, chain);
  const likelihood = new Likelihood(problem, states);
  const smoothed =
    problem.trend === "stochastic"
      ? smoothLevel(new LevelFilter(problem, states, equilibrium, walkOf(coefficients)))
      : undefined;
  const given = smoothed
    ? likelihood.evaluateAlong(equilibrium, smoothed.level)
    : likelihood.evaluate(equilibrium, coefficients);
  const { level, harvest, availability } = likelihood;
  const supplies = harvest.with(0, availability[0] + structure.exposure * states.activity[0]);
  function inventoryAt(path: Float64Array): number[] {
    const other = new Likelihood(problem, states);
    other.evaluateAlong(equilibrium, path);
    return stocksOf(other);
  }
  return {
    logLikelihood: smoothed ? sum(smoothed.terms) : given,
    level: [...level],
    inventory: stocksOf(likelihood),
    shocks: Array.from(harvest.subarray(1), (output) => (output - 1) / problem.cv),
    terms: [...(smoothed ?? likelihood).terms.subarray(1)],
    hidden: smoothed && { quantile: smoothed.quantile, surprises: smoothed.surprises, inventoryAt },
    gridMax: equilibrium.grid[equilibrium.grid.length - 1],
    replay(rates) {
      const path = runForward(equilibrium, observedStates({ ...problem, rates }, chain), supplies);
      return { ...path, price: path.price.map((price, t) => price * level[t]) };
    },
  };
}
