export { type FixedPoint, fixedPoint } from "./fixed-point.ts";
export { lagrangeWeights, localWeights, slopeWeights } from "./lagrange.ts";
export { normalCdf, normalDensity, normalMass } from "./normal.ts";
export { numpyNormals } from "./numpy-normals.ts";
export { forEachGaussNode, gaussLegendre, gaussRule, type Quadrature } from "./quadrature.ts";
export { antithetic, type RandomStream, randomStream } from "./random.ts";
export { findRoot } from "./roots.ts";
export {
  denseRow,
  denseRows,
  forEachInRow,
  type SparseMatrix,
  scaleColumns,
  sparseMatrix,
  timesVector,
  transpose,
  vectorTimes,
} from "./sparse.ts";
export { sparseProduct } from "./sparse-product.ts";
export { spectralRadius } from "./spectral-radius.ts";
export {
  addMultiple,
  dot,
  extent,
  linearSpace,
  locate,
  quantileOfSorted,
  sum,
  transposeDense,
} from "./vectors.ts";
export { addressesOf, hasKernels, Workspace, withoutKernels } from "./workspace.ts";
