export { BandMatrix } from "./band-matrix.ts";
export { type Correction, correctedFixedPoint } from "./corrected-fixed-point.ts";
export { cubicAt, cubicRoot, cubicSlope } from "./cubic.ts";
export { type FixedPoint, type FixedPointProblem, fixedPoint } from "./fixed-point.ts";
export { Interpolation } from "./interpolation.ts";
export { lagrangeWeights, localWeights, slopeMatrix, slopeWeights } from "./lagrange.ts";
export { multiplyAdds } from "./multiply-adds.ts";
export { normalCdf, normalDensity, normalMass } from "./normal.ts";
export { numpyNormals } from "./numpy-normals.ts";
export { forEachGaussNode, gaussLegendre, gaussRule, type Quadrature } from "./quadrature.ts";
export { antithetic, type RandomStream, randomStream } from "./random.ts";
export { Recent } from "./recent.ts";
export { findRoot } from "./roots.ts";
export { autocorrelation, mean, standardDeviation, standardMoment } from "./sample-statistics.ts";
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
export { productByRows, sparseProduct } from "./sparse-product.ts";
export { spectralRadius } from "./spectral-radius.ts";
export {
  degreesOfFreedom,
  drawStudents,
  studentCdf,
  studentDensity,
  studentQuantile,
  studentWalk,
} from "./student.ts";
export {
  addMultiple,
  dot,
  extent,
  isSame,
  linearSpace,
  locate,
  quantileOfSorted,
  risingOrder,
  sum,
  totalChange,
  transposeDense,
} from "./vectors.ts";
export {
  addressesOf,
  hasKernels,
  type Kernels,
  type Operand,
  Workspace,
  withoutKernels,
} from "./workspace.ts";
