import { addMultiple, dot, linearSpace } from "./vectors.ts";

/** Columns that are orthogonal to each other, each with a mean square of one. */
export type OrthogonalBasis = readonly Float64Array[];

/** The residuals of a least-squares fit of some values on a basis. */
export function residualsOn(basis: OrthogonalBasis, values: ArrayLike<number>): Float64Array {
  const residuals = new Float64Array(values);
  for (const column of basis) addMultiple(residuals, -dot(residuals, column) / residuals.length, column);
  return residuals;
}

/**
 * A basis that spans `columns` and any `earlier` basis, by modified Gram–Schmidt. A column that adds nothing to those
 * before it is left out.
 */
export function orthogonalBasis(
  columns: readonly Float64Array[],
  earlier: OrthogonalBasis = [],
): Float64Array[] {
  const basis = [...earlier];
  for (const column of columns) {
    const rest = residualsOn(basis, column);
    const squares = dot(rest, rest);
    if (squares <= 1e-20 * dot(column, column)) continue;
    const size = Math.sqrt(squares / rest.length);
    for (let i = 0; i < rest.length; i++) rest[i] /= size;
    basis.push(rest);
  }
  return basis;
}

/**
 * A basis of the natural cubic splines on evenly spaced points, with evenly spaced knots that include both ends. Its
 * first column is constant, and its first two span the straight lines.
 */
export function splineBasis(points: number, knots: number): Float64Array[] {
  const time = linearSpace(0, 1, points);
  const inner = Array.from({ length: knots - 1 }, (_, at) => at / (knots - 1));
  const cubic = (t: number, knot: number): number => Math.max(0, t - knot) ** 3 / (1 - knot);
  const bends = inner
    .slice(0, -1)
    .map((knot) => time.map((t) => cubic(t, knot) - cubic(t, inner[knots - 2])));
  return orthogonalBasis([time.map(() => 1), time, ...bends]);
}
