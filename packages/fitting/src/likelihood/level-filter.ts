import {
  addMultiple,
  addressesOf,
  forEachInRow,
  hasKernels,
  locate,
  normalCdf,
  normalDensity,
  studentDensity,
  sum,
  Workspace,
} from "@carryover/numerics";
import { type Equilibrium, PriceGrid } from "@carryover/solver";
import type { FitProblem } from "../problem/problem.ts";
import type { StochasticTrend } from "../problem/trend.ts";
import type { ObservedStates } from "./observed-states.ts";

/** The normal distribution of u = ln(price/level) in the first period. */
export const firstPeriodPrior = { mean: -0.1, sd: 0.3 } as const;

/** The grid must resolve the level's steps, and the moves that harvests cause when stocks are large. */
const spacingFor = ({ scale }: StochasticTrend): number => Math.min(0.025, scale);

/** The least sd of a harvest, as a share of the availability that a cell spans. With less, stocks could not leave it. */
const leastSpread = 0.3;

/** A cell that holds less than this probability is dropped. */
const negligible = 1e-10;

/** The normal's distribution function at `perUnit` points to each standard deviation, out to `reach` of them. */
const [reach, perUnit] = [6, 256];
const lastPoint = 2 * reach * perUnit;
const normalTable = new Float64Array(lastPoint + 2).map((_, at) =>
  at === 0 ? 0 : at >= lastPoint ? 1 : normalCdf(at / perUnit - reach),
);

const workspace = new Workspace();

/** One period's model on the grid of u, at that period's rate and activity. */
export interface Period {
  /** By edge: X + α·A − 1. This is what the stock carried in and the harvest's surprise must add up to, for that price. */
  netSupply: Float64Array;
  /** By cell: next period's lowest net supply, from this cell's stock and the worst harvest in the normal's table. */
  lowest: Float64Array;
  /** By cell: how many points of the normal's table span one unit of net supply. */
  pointsPerUnit: Float64Array;
}

/**
 * The likelihood when the price level L is a random walk in logarithms. Given the price, each u = ln(P/L) fixes availability
 * X(u) and stocks I(u), so u is the only hidden state, and its distribution w is carried forward on a grid:
 *
 *     w′(u′) ∝ ∫ w(u) · step(Δ ln P − (u′ − u)) · harvest(X(u′) − e^(−δ)·I(u) + α·A) · |X′(u′)| du
 *
 * The mass of the right side is the density of the new log price. The harvest is integrated over each cell, so the
 * Jacobian's jump at the stock-out price leaves the likelihood smooth, and no probability is gained or lost.
 */
export class LevelFilter {
  readonly grid: PriceGrid;
  readonly logPrices: Float64Array;
  private readonly trend: StochasticTrend;
  private readonly states: ObservedStates;
  private readonly cv: number;
  private readonly stepWeights: Float64Array;

  constructor(
    { prices, scenario }: FitProblem,
    states: ObservedStates,
    equilibrium: Equilibrium,
    trend: StochasticTrend,
    spacing = spacingFor(trend),
  ) {
    this.grid = new PriceGrid(equilibrium, spacing);
    this.logPrices = Float64Array.from(prices, Math.log);
    this.trend = trend;
    this.states = states;
    this.cv = scenario.harvest.cv;
    this.stepWeights = new Float64Array(2 * this.grid.cells);
  }

  /** A new array with a place for each cell. */
  byCell(): Float64Array {
    return new Float64Array(this.grid.cells);
  }

  /** Tabulates period t, into `out` if that is given. */
  period(
    t: number,
    out: Period = {
      netSupply: new Float64Array(this.grid.cells + 1),
      lowest: this.byCell(),
      pointsPerUnit: this.byCell(),
    },
  ): Period {
    const { grid, states, cv } = this;
    const { consumption, equilibrium } = grid;
    const { survival, exposure } = equilibrium.model;
    const { netSupply, lowest, pointsPerUnit } = out;
    const shift = exposure * states.activity[t] - 1;
    netSupply.fill(shift);
    forEachInRow(states.weights, t, (state, weight) =>
      addMultiple(netSupply, weight, grid.availability(state)),
    );
    for (let i = 0; i < lowest.length; i++) {
      const stock = (netSupply[i] + netSupply[i + 1] - consumption[i] - consumption[i + 1]) / 2 - shift;
      // Rounding to a cell adds a twelfth of its squared width to the variance (Sheppard), so that much is taken off.
      const square = (netSupply[i + 1] - netSupply[i]) * (netSupply[i + 1] - netSupply[i]);
      const sd = Math.sqrt(Math.max(cv * cv - square / 12, leastSpread * leastSpread * square));
      lowest[i] = survival * Math.max(0, stock) - reach * sd;
      pointsPerUnit[i] = perUnit / sd;
    }
    return out;
  }

  /**
   * Given the price of period t, each move of u implies one step of the price level. This tabulates a function of that
   * step, standardised. The move from cell i to cell j is at `cells` + j − i.
   */
  steps(t: number, valueAt: (z: number) => number): Float64Array {
    const { stepWeights, logPrices } = this;
    const { cells, spacing } = this.grid;
    const { drift, scale } = this.trend;
    const first = (logPrices[t] - logPrices[t - 1] - drift - cells * spacing) / scale;
    const stride = spacing / scale;
    for (let at = 0; at < stepWeights.length; at++) stepWeights[at] = valueAt(first + at * stride);
    return stepWeights;
  }

  /**
   * Applies the matrix T[j, i] = steps[j − i] · P(a harvest leads from cell i to cell j), for the cells i where `earlier`
   * has mass. The filter's forward pass sets `later` to T·`earlier`. The smoother's backward pass gives `back`, which is
   * set to Tᵀ·`later`.
   */
  propagate(
    before: Period,
    { netSupply }: Period,
    steps: Float64Array,
    earlier: Float64Array,
    later: Float64Array,
    back?: Float64Array,
  ): void {
    const cells = earlier.length;
    if (!back && hasKernels()) {
      const operands = [
        normalTable,
        before.lowest,
        before.pointsPerUnit,
        netSupply,
        steps,
        earlier,
        cells,
      ] as const;
      const { kernels, placed } = workspace.place(operands, 1);
      kernels.carryLaw(...addressesOf(placed), cells, lastPoint, negligible);
      later.set(placed[6]);
      return;
    }
    (back ?? later).fill(0);
    let from = 0;
    for (let i = 0; i < cells; i++) {
      const mass = earlier[i];
      if (mass < negligible) continue;
      const least = before.lowest[i];
      const perSupply = before.pointsPerUnit[i];
      // `from` is the first cell that any harvest reaches.
      while (from > 0 && netSupply[from] > least) from--;
      while (from < cells && netSupply[from + 1] <= least) from++;
      const offset = cells - i;
      let below = 0;
      let total = 0;
      for (let j = from; j < cells && below < 1; j++) {
        const position = Math.min((netSupply[j + 1] - least) * perSupply, lastPoint);
        const at = position | 0;
        const above = normalTable[at] + (position - at) * (normalTable[at + 1] - normalTable[at]);
        const entry = (above - below) * steps[offset + j];
        below = above;
        if (back) total += entry * later[j];
        else later[j] += entry * mass;
      }
      if (back) back[i] = total;
    }
  }

  /**
   * Each period's term of the log-likelihood; the first has none. `visit` is shown the probability of each cell, given
   * the prices up to then, in an array that is used again.
   */
  run(visit?: (t: number, law: Float64Array) => void): Float64Array {
    const { logPrices, grid } = this;
    const terms = new Float64Array(logPrices.length);
    let law = this.byCell().map((_, i) =>
      normalDensity((grid.logPriceAt(i + 0.5) - firstPeriodPrior.mean) / firstPeriodPrior.sd),
    ) as Float64Array;
    let next = this.byCell();
    let [before, now] = [this.period(0), this.period(0)];
    normalise(law);
    visit?.(0, law);
    for (let t = 1; t < terms.length; t++) {
      this.propagate(before, this.period(t, now), this.steps(t, studentDensity), law, next);
      const density = normalise(next) / this.trend.scale;
      if (!(density > 0 && density < Infinity)) return terms.fill(-Infinity, t);
      terms[t] = Math.log(density) - logPrices[t];
      [law, next, before, now] = [next, law, now, before];
      visit?.(t, law);
    }
    return terms;
  }

  /** The quantile function of u in the last period, given all the prices. */
  lastQuantiles(): (probability: number) => number {
    const last = this.byCell();
    this.run((_, law) => last.set(law));
    const position = quantilePositions(last);
    // The grid runs down from the highest price.
    return (probability) => this.grid.logPriceAt(position(1 - probability));
  }
}

/** The quantile function of a distribution over cells, as a position among their edges. Mass is even within a cell. */
export function quantilePositions(law: Float64Array): (probability: number) => number {
  const before = new Float64Array(law.length);
  for (let cell = 1; cell < law.length; cell++) before[cell] = before[cell - 1] + law[cell - 1];
  return (probability) => {
    const cell = locate(before, probability);
    return cell + Math.min(1, (probability - before[cell]) / law[cell]);
  };
}

/** Scales masses to a sum of one, and returns the sum that they had. */
export function normalise(masses: Float64Array): number {
  const total = sum(masses);
  for (let i = 0; i < masses.length; i++) masses[i] /= total;
  return total;
}
