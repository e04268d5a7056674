export type { ConsumptionRule } from "./consumption-rule.ts";
export { type HarvestOptions, harvestRanges, lognormal, truncatedNormal } from "./continuous-harvest.ts";
export { type CustomDemandOptions, customDemand } from "./custom-demand.ts";
export {
  type Demand,
  type DemandOptions,
  demandRanges,
  isoelasticDemand,
  linearDemand,
  requireElasticity,
} from "./demand.ts";
export {
  type DiscreteDistribution,
  discreteHarvest,
  drawDiscrete,
  maxDiscreteValues,
} from "./discrete-harvest.ts";
export {
  type Equilibrium,
  equilibriumOf,
  type Preset,
  requireSolved,
  type Solution,
  seasonIndex,
} from "./equilibrium.ts";
export { type ErrorIntegration, eulerErrorsAt } from "./euler-errors.ts";
export { asymptoticYield } from "./existence.ts";
export { stockRanges, topOfGridWarning } from "./grid-reach.ts";
export type { Harvest } from "./harvest.ts";
export { accurateRule, type HarvestRule } from "./harvest-rule.ts";
export {
  marketRanges,
  needsOwnGrid,
  publicPart,
  scalesHarvest,
} from "./market.ts";
export {
  modelRanges,
  modelWith,
  type StorageModel,
  type StorageModelOptions,
  storageModel,
} from "./model.ts";
export { Plantings, plantingRange } from "./plantings.ts";
export {
  closingSeason,
  isSmoothed,
  nextFactor,
  plannedFactor,
  type SeasonSolution,
  type SolvedSeason,
  seasonAfter,
  tableAt,
} from "./seasons.ts";
export { SlowModes } from "./slow-modes.ts";
export { solve } from "./solve.ts";
export { requireTractable, type SolveOptions, solveRanges } from "./solve-options.ts";
export { SplitPoints } from "./split-points.ts";
export { PriceOperator } from "./step.ts";
export { dividedGrid, fittedGrid, gridWithMedian, stockScale } from "./storage-grid.ts";
export { factorOf, type Supplies, suppliesFrom } from "./supplies.ts";
export { truncationWarnings } from "./truncation.ts";
export { discountingOf, Valuation } from "./valuation.ts";
export { warningsOf } from "./warnings.ts";
export { yieldSurface } from "./yield-surface.ts";
