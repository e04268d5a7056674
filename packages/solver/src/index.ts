export { distributionCorrection } from "./acceleration/newton.ts";
export { BackwardSteps, type PeriodChange } from "./backward-steps.ts";
export { eulerErrorsAt } from "./diagnostics/euler-errors.ts";
export type { ErrorIntegration } from "./diagnostics/independent-expectations.ts";
export { accuracyWarnings, warningsOf } from "./diagnostics/warnings.ts";
export {
  type Equilibrium,
  equilibriumOf,
  requirePrecise,
  requireSolved,
  type Solution,
} from "./equilibrium.ts";
export { stockRanges, topOfGridWarning } from "./grids/stock-ranges.ts";
export { gridWithMedian, withPoints } from "./grids/storage-grid.ts";
export { accurateQuadrature, certain, type HarvestQuadrature } from "./integration/harvest-quadrature.ts";
export { SplitPoints } from "./integration/split-points.ts";
export { type Supplies, suppliesFrom } from "./integration/supplies.ts";
export { supplyRangeOf } from "./integration/supply-range.ts";
export { SupplyResponseGrid } from "./integration/supply-response-grid.ts";
export { PriceOperator } from "./price-operator.ts";
export { InverseRule } from "./rule/inverse-rule.ts";
export { PriceGrid } from "./rule/price-grid.ts";
export type { Rule } from "./rule/rule.ts";
export { type RuleKernel, ruleKernel } from "./rule/rule-kernel.ts";
export { distributionGrid, requireTractableYear } from "./size-limit.ts";
export {
  type Preset,
  planAt,
  plannedFactor,
  type SeasonSolution,
  type Solved,
  type SolvedSeason,
  tableAt,
} from "./solution.ts";
export { solve } from "./solve.ts";
export { type SolveOptions, solveRanges } from "./solve-options.ts";
