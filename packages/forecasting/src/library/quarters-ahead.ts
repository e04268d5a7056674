import { fourierTransform, sparseProduct, studentDensity, sum, Workspace } from "@carryover/numerics";
import { tabulatedDensity } from "../densities.ts";
import type { Density } from "../forecaster.ts";
import type { Predictors } from "../predictors.ts";
import { carriedMomentum, scaleColumns, stepScales, turbulence } from "./filter.ts";
import { mostQuarters, storageLibrary } from "./library.ts";
import { cellWidth } from "./price-chain.ts";

/** Changes of the log price are convolved on a circle of this many points, two to a cell. */
const points = 1024;
const half = points / 2;
const spacing = cellWidth / 2;

/** Each quarter, the logarithm of the turbulence m keeps this share of itself. */
const turbulencePersistence = 0.85;

/** A scale of the steps that has less weight than this is left out. */
const negligible = 1e-6;

/** One for each matrix of moves. */
const workspaces = Array.from({ length: mostQuarters }, () => new Workspace());

/** The transforms of steps are tabulated at scales that differ by this factor, and interpolated between them. */
const scaleRatio = 1.02;
const stepTransforms = new Map<number, Float64Array>();

/** The transform of a t₄ step whose scale is a whole power of `scaleRatio`. The step is symmetric, so it is real, and its first half says all. */
function stepTransform(power: number): Float64Array {
  let transform = stepTransforms.get(power);
  if (!transform) {
    const stride = spacing / scaleRatio ** power;
    const densities = new Float64Array(points).map((_, at) =>
      studentDensity(Math.min(at, points - at) * stride),
    );
    const total = sum(densities);
    transform = densities.map((density) => density / total);
    fourierTransform(transform, new Float64Array(points));
    transform = transform.slice(0, half + 1);
    stepTransforms.set(power, transform);
  }
  return transform;
}

/** Convolves a distribution, given by its transform, with one more step. */
function addStep(transform: Float64Array, scale: number): void {
  const position = Math.log(scale) / Math.log(scaleRatio);
  const power = Math.floor(position);
  const [lower, upper, part] = [stepTransform(power), stepTransform(power + 1), position - power];
  for (let at = 0; at <= half; at++) transform[at] *= lower[at] + part * (upper[at] - lower[at]);
}

/**
 * The library's forecast of the log price some quarters after `now`, from the `masses` of its filter. For each member the
 * change over h quarters is 0.3·r, plus the move of u under Hʰ, plus a step s·m^(0.85ʲ)·t₄ of the level for each j < h.
 */
export function quartersAhead(masses: Float64Array, now: Predictors, quarters: number): Density {
  const { moves, reach, pairOf } = storageLibrary();
  const paired = new Float64Array(moves[0].columns * scaleColumns);
  for (let cell = 0; cell < pairOf.length; cell++) {
    for (let column = 0; column < stepScales.length; column++)
      paired[pairOf[cell] * scaleColumns + column] += masses[cell * scaleColumns + column];
  }
  // Members with one scale share their steps, so their moves are summed first.
  const rises = new Float64Array((2 * reach + 1) * scaleColumns);
  sparseProduct(moves[quarters - 1], paired, scaleColumns, rises, workspaces[quarters - 1]);
  const [real, imaginary] = [new Float64Array(points), new Float64Array(points)];
  // Moves fall on every second point, so their transform is that of a circle of half the size, repeated.
  const [ownReal, ownImaginary, steps] = [half, half, half + 1].map((length) => new Float64Array(length));
  for (const [column, scale] of stepScales.entries()) {
    ownReal.fill(0);
    for (let rise = -reach; rise <= reach; rise++)
      ownReal[(half / 2 + rise) & (half - 1)] += rises[(reach + rise) * scaleColumns + column];
    if (sum(ownReal) < negligible) continue;
    fourierTransform(ownReal, ownImaginary.fill(0));
    steps.fill(1);
    for (let step = 0; step < quarters; step++)
      addStep(steps, scale * turbulence(now) ** (turbulencePersistence ** step));
    for (let at = 0; at < points; at++) {
      const step = steps[at <= half ? at : points - at];
      real[at] += ownReal[at & (half - 1)] * step;
      imaginary[at] += ownImaginary[at & (half - 1)] * step;
    }
  }
  fourierTransform(imaginary, real);
  // Rounding leaves noise of about 1e-17 where the mass should be smaller still.
  for (let at = 0; at < points; at++) real[at] = Math.max(real[at] / points, 1e-16);
  return tabulatedDensity(real, now.logPrice + carriedMomentum * now.momentum - half * spacing, spacing);
}
