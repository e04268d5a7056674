export { BandMatrix } from "./band-matrix.ts";
export { type Correction, correctedFixedPoint } from "./corrected-fixed-point.ts";
export { cubicAt, cubicRoot, cubicSlope } from "./cubic.ts";
export { type FixedPoint, type FixedPointProblem, fixedPoint } from "./fixed-point.ts";
export { fourierTransform } from "./fourier.ts";
export { Interpolation } from "./interpolation.ts";
export {
  fillSlopes,
  lagrangeScales,
  lagrangeWeights,
  localWeights,
  scaledLagrangeWeights,
  slopeMatrix,
  slopeStencils,
  slopeWeights,
} from "./lagrange.ts";
export { multiplyAdds } from "./multiply-adds.ts";
export { normalCdf, normalDensity, normalMass } from "./normal.ts";
export { numpyNormals } from "./numpy-normals.ts";
export { Power } from "./power.ts";
export { type OrthogonalBasis, orthogonalBasis, residualsOn, splineBasis } from "./projection.ts";
export { forEachGaussNode, gaussLegendre, gaussRule, type Quadrature } from "./quadrature.ts";
export { antithetic, type RandomStream, randomStream } from "./random.ts";
export { Recent } from "./recent.ts";
export { findRoot } from "./roots.ts";
export { autocorrelation, mean, standardDeviation, standardMoment } from "./sample-statistics.ts";
export {
  declareKronecker,
  denseRow,
  denseRows,
  forEachInRow,
  identityMatrix,
  isIdentity,
  kroneckerFactors,
  productCost,
  type SparseMatrix,
  scaleColumns,
  sparseMatrix,
  timesVector,
  transpose,
  vectorTimes,
} from "./sparse.ts";
export { matrixPower, productByRows, sparseProduct } from "./sparse-product.ts";
export { spectralRadius } from "./spectral-radius.ts";
export {
  degreesOfFreedom,
  drawStudents,
  studentCdf,
  studentDensity,
  studentQuantile,
  studentWalk,
} from "./student.ts";
export { criticalValue, studentDistribution } from "./student-distribution.ts";
export { toeplitzProduct, toeplitzWidth } from "./toeplitz-product.ts";
export {
  addMultiple,
  dot,
  extent,
  isSame,
  joined,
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
