import {
  addMultiple,
  addressesOf,
  forEachInRow,
  hasKernels,
  normalCdf,
  normalDensity,
  sum,
  Workspace,
} from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import type { ObservedStates } from "./observed-states.ts";
import { PriceGrid } from "./price-grid.ts";
import type { FitProblem } from "./problem.ts";
import { studentDensity } from "./student.ts";
import type { LevelWalk } from "./trend.ts";

/** The law of the first u = ln(price/level), which is normal. */
export const firstRelative = { mean: -0.1, sd: 0.3 } as const;

/** The grid must resolve the level's steps, and the moves that harvests cause when stocks are large. */
const spacingFor = ({ scale }: LevelWalk): number => Math.min(0.025, scale);

/** The least sd of a harvest, as a share of a cell's availability. With less, stocks could never leave the cell. */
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

/** A period's economy on the grid. */
export interface Slice {
  /** By edge: the harvest, less its mean, that would give its availability if nothing had been carried in. */
  need: Float64Array;
  /** By cell: the least need that its stocks and a harvest can meet next period, and the table's points to a unit of need. */
  least: Float64Array;
  densities: Float64Array;
}

/**
 * The likelihood when the level L is a random walk in logarithms. Given the price, each u = ln(P/L) fixes availability
 * X(u) and stocks I(u), so u is the only hidden state, and its law w is carried forward on a grid:
 *
 *     w′(u′) ∝ ∫ w(u) · step(Δ ln P − (u′ − u)) · harvest(X(u′) − e^(−δ)·I(u) + α·A) · |X′(u′)| du
 *
 * The mass of the right side is the density of the new log price. The harvest is integrated over each cell, so the
 * Jacobian's jump at the stock-out price leaves the likelihood smooth, and no probability is gained or lost.
 */
export class LevelFilter {
  readonly grid: PriceGrid;
  readonly logPrices: Float64Array;
  private readonly walk: LevelWalk;
  private readonly states: ObservedStates;
  private readonly cv: number;
  private readonly kernel: Float64Array;

  constructor(
    { prices, cv }: FitProblem,
    states: ObservedStates,
    equilibrium: Equilibrium,
    walk: LevelWalk,
    spacing = spacingFor(walk),
  ) {
    this.grid = new PriceGrid(equilibrium, spacing);
    this.logPrices = Float64Array.from(prices, Math.log);
    this.walk = walk;
    this.states = states;
    this.cv = cv;
    this.kernel = new Float64Array(2 * this.grid.cells);
  }

  byCell(): Float64Array {
    return new Float64Array(this.grid.cells);
  }

  slice(
    t: number,
    out: Slice = {
      need: new Float64Array(this.grid.cells + 1),
      least: this.byCell(),
      densities: this.byCell(),
    },
  ): Slice {
    const { grid, states, cv } = this;
    const { consumption, equilibrium } = grid;
    const { survival, exposure } = equilibrium.model;
    const { need, least, densities } = out;
    const shift = exposure * states.activity[t] - 1;
    need.fill(shift);
    forEachInRow(states.weights, t, (state, weight) => addMultiple(need, weight, grid.availability(state)));
    for (let i = 0; i < least.length; i++) {
      const stock = (need[i] + need[i + 1] - consumption[i] - consumption[i + 1]) / 2 - shift;
      // Rounding to a cell adds a twelfth of its squared width to the variance (Sheppard), so that much is taken off.
      const square = (need[i + 1] - need[i]) * (need[i + 1] - need[i]);
      const sd = Math.sqrt(Math.max(cv * cv - square / 12, leastSpread * leastSpread * square));
      least[i] = survival * Math.max(0, stock) - reach * sd;
      densities[i] = perUnit / sd;
    }
    return out;
  }

  /** A function of the level's standardised step into period t. A move from cell i to cell j is at `cells` + j − i. */
  steps(t: number, law: (z: number) => number): Float64Array {
    const { kernel, logPrices } = this;
    const { cells, spacing } = this.grid;
    const { drift, scale } = this.walk;
    const first = (logPrices[t] - logPrices[t - 1] - drift - cells * spacing) / scale;
    const stride = spacing / scale;
    for (let at = 0; at < kernel.length; at++) kernel[at] = law(first + at * stride);
    return kernel;
  }

  /**
   * Applies T[j, i] = steps[j − i] · P(a harvest leads from cell i to cell j), for the cells i where `earlier` has mass.
   * It sets `later` to T·`earlier`; or, given `back`, sets that to Tᵀ·`later`.
   */
  carry(
    before: Slice,
    { need }: Slice,
    steps: Float64Array,
    earlier: Float64Array,
    later: Float64Array,
    back?: Float64Array,
  ): void {
    const cells = earlier.length;
    if (!back && hasKernels()) {
      const operands = [normalTable, before.least, before.densities, need, steps, earlier, cells] as const;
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
      const least = before.least[i];
      const density = before.densities[i];
      while (from > 0 && need[from] > least) from--;
      while (from < cells && need[from + 1] <= least) from++;
      const offset = cells - i;
      let below = 0;
      let total = 0;
      for (let j = from; j < cells && below < 1; j++) {
        const position = Math.min((need[j + 1] - least) * density, lastPoint);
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
      normalDensity((grid.relativeAt(i + 0.5) - firstRelative.mean) / firstRelative.sd),
    ) as Float64Array;
    let next = this.byCell();
    let [before, now] = [this.slice(0), this.slice(0)];
    normalise(law);
    visit?.(0, law);
    for (let t = 1; t < terms.length; t++) {
      this.carry(before, this.slice(t, now), this.steps(t, studentDensity), law, next);
      const density = normalise(next) / this.walk.scale;
      if (!(density > 0 && density < Infinity)) return terms.fill(-Infinity, t);
      terms[t] = Math.log(density) - logPrices[t];
      [law, next, before, now] = [next, law, now, before];
      visit?.(t, law);
    }
    return terms;
  }
}

/** Scales masses to a sum of one, and returns the sum that they had. */
export function normalise(masses: Float64Array): number {
  const total = sum(masses);
  for (let i = 0; i < masses.length; i++) masses[i] /= total;
  return total;
}
