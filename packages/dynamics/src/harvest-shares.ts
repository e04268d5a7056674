import type { Harvest, Supplies } from "@carryover/solver";

/** Σ masses[r] · P(supply r ≤ room). */
export type ShareWithin = (masses: Float64Array, room: number) => number;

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
    const level = cdf(from);
    const rise = cdf(from + width) - level;
    const [left, right] = [width * density(from), width * density(from + width)];
    cubics.set([level, left, 3 * rise - 2 * left - right, left + right - 2 * rise], 4 * cell);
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

const tabulated = new WeakMap<Harvest, Float64Array>();

/** A histogram asks for millions of the harvest's probabilities, so those of a continuous one are tabulated. */
export function harvestShares(harvest: Harvest, { carried, factors }: Supplies): ShareWithin {
  if (factors[0] === 0) return (masses, room) => spreadShare(masses, carried, room);
  const { lower, upper, continuous, cdf } = harvest;
  const cells = continuous ? Math.ceil((cellsPerScale * (upper - lower)) / continuous.scale) : Infinity;
  const cellsPerUnit = cells / (upper - lower);
  const run = carried.length / factors.length;
  return (masses, room) => {
    if (continuous && cells <= mostCells && !tabulated.has(harvest))
      tabulated.set(harvest, cdfCubics(harvest, continuous.density, cells));
    const cubics = tabulated.get(harvest);
    let share = 0;
    for (let k = 0; k < factors.length; k++) {
      const inverse = 1 / factors[k];
      for (let s = k * run; s < (k + 1) * run; s++) {
        const most = (room - carried[s]) * inverse;
        if (most < lower) break;
        const place = (most - lower) * cellsPerUnit;
        if (!cubics) share += masses[s] * cdf(most);
        else if (place >= cells) share += masses[s];
        else {
          const cell = place | 0;
          const t = place - cell;
          const at = 4 * cell;
          share +=
            masses[s] * (cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3])));
        }
      }
    }
    return share;
  };
}
