import type { Harvest } from "@carryover/solver";

/** Σ masses[s] · P(harvest ≤ room − carried[s]), for rising `carried`. */
export type ShareWithin = (masses: Float64Array, carried: Float64Array, room: number) => number;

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

/** A histogram asks for millions of the harvest's probabilities, so those of a continuous one are tabulated. */
export function harvestShares(harvest: Harvest): ShareWithin {
  const { lower, upper, continuous, cdf } = harvest;
  const cells = continuous ? Math.ceil((cellsPerScale * (upper - lower)) / continuous.scale) : Infinity;
  const cubics = continuous && cells <= mostCells ? cdfCubics(harvest, continuous.density, cells) : undefined;
  const cellsPerUnit = cells / (upper - lower);
  return (masses, carried, room) => {
    let share = 0;
    for (let s = 0; s < masses.length; s++) {
      const most = room - carried[s];
      if (most < lower) break;
      const place = (most - lower) * cellsPerUnit;
      if (!cubics) share += masses[s] * cdf(most);
      else if (place >= cells) share += masses[s];
      else {
        const cell = place | 0;
        const t = place - cell;
        const at = 4 * cell;
        share += masses[s] * (cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3])));
      }
    }
    return share;
  };
}
