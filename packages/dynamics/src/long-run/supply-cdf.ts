import type { Harvest } from "@carryover/model";
import { cubicAt } from "@carryover/numerics";
import type { Supplies } from "@carryover/solver";

/** Σ masses[r] · P(supply r ≤ room): the distribution function of supply, given masses on some `Supplies`. */
export type SupplyCdf = (masses: Float64Array, room: number) => number;

/** Cubics on cells this much narrower than the harvest's scale give its distribution function to about 1e-10. */
const cellsPerScale = 64;
const mostCells = 20_000;

/** For each cell, the four coefficients of Hermite's cubic in the place along it. */
function cdfCubics(
  { lower, upper, cdf }: Harvest,
  density: (y: number) => number,
  cells: number,
): Float64Array {
  const width = (upper - lower) / cells;
  const cubics = new Float64Array(4 * cells);
  for (let cell = 0; cell < cells; cell++) {
    const from = lower + cell * width;
    const below = cdf(from);
    const rise = cdf(from + width) - below;
    const [left, right] = [width * density(from), width * density(from + width)];
    cubics.set([below, left, 3 * rise - 2 * left - right, left + right - 2 * rise], 4 * cell);
  }
  return cubics;
}

/** Without a harvest, each mass but that of no stock is spread evenly over the stocks that are nearest to its own. */
function spreadShare(masses: Float64Array, carried: Float64Array, room: number): number {
  let share = 0;
  for (let s = 0, from = carried[0]; s < masses.length && from <= room; s++) {
    const to = s === 0 ? from : (carried[s] + (carried[s + 1] ?? carried[s])) / 2;
    share += to <= room ? masses[s] : (masses[s] * (room - from)) / (to - from);
    from = to;
  }
  return share;
}

/** Σ masses[s] · P(harvest ≤ (room − carried[s])/factor), with that probability tabulated. */
function tabulatedShare(
  cubics: Float64Array,
  { lower, upper }: Harvest,
  masses: Float64Array,
  { carried, factors }: Supplies,
  room: number,
): number {
  const cells = cubics.length / 4;
  const cellsPerUnit = cells / (upper - lower);
  let share = 0;
  for (let s = 0; s < carried.length; s++) {
    const place = ((room - carried[s]) / factors[s] - lower) * cellsPerUnit;
    if (place < 0) continue;
    const cell = place | 0;
    share += masses[s] * (place < cells ? cubicAt(cubics, 4 * cell, place - cell) : 1);
  }
  return share;
}

function exactShare({ cdf, lower }: Harvest, masses: Float64Array, supplies: Supplies, room: number): number {
  let share = 0;
  for (let s = 0; s < masses.length; s++) {
    const most = (room - supplies.carried[s]) / supplies.factors[s];
    if (most >= lower) share += masses[s] * cdf(most);
  }
  return share;
}

const tabulated = new WeakMap<Harvest, Float64Array>();

/** A histogram asks for millions of the harvest's probabilities, so those of a continuous one are tabulated. */
export function supplyCdf(harvest: Harvest, supplies: Supplies): SupplyCdf {
  if (supplies.factors[0] === 0) return (masses, room) => spreadShare(masses, supplies.carried, room);
  const { lower, upper, continuous } = harvest;
  const cells = continuous ? Math.ceil((cellsPerScale * (upper - lower)) / continuous.scale) : Infinity;
  if (!continuous || cells > mostCells) return (masses, room) => exactShare(harvest, masses, supplies, room);
  const cubics = tabulated.get(harvest) ?? cdfCubics(harvest, continuous.density, cells);
  tabulated.set(harvest, cubics);
  return (masses, room) => tabulatedShare(cubics, harvest, masses, supplies, room);
}
