export { meanOutput, modelRanges, usualPrice } from "./base-model.ts";
export { type CustomDemandOptions, customDemand } from "./demand/custom-demand.ts";
export {
  type Demand,
  type DemandOptions,
  demandRanges,
  isoelasticDemand,
  linearDemand,
  requireElasticity,
} from "./demand/demand.ts";
export { discountingOf } from "./discounting.ts";
export {
  asymptoticYield,
  existenceWarnings,
  isDiscounted,
  requireEquilibrium,
  runawayPrices,
} from "./existence.ts";
export { capacityRange } from "./features/capacity.ts";
export {
  convenienceRanges,
  costOfLargeStock,
  hasDisposal,
  hasStorageCost,
} from "./features/convenience-yield.ts";
export type { LongRunMeasures, MeanAndSd, OfPeriod, Statistic } from "./features/feature.ts";
export {
  type FeatureMoments,
  type FeatureVariable,
  featureMoments,
  featureOptionsIn,
  featureStatistics,
  featureVariables,
  hasSharpBends,
  scalesHarvest,
  stockLimitsOf,
} from "./features/features.ts";
export { floorRanges, noFloor, publicStockOf, requireAboveFloor } from "./features/price-floor.ts";
export {
  closingSeason,
  isSmoothed,
  nextFactor,
  seasonAfter,
  seasonalStocks,
  seasonIndex,
  seasonRanges,
  yieldPooling,
} from "./features/seasons.ts";
export { supplyRanges } from "./features/supply-response.ts";
export {
  type HarvestOptions,
  harvestRanges,
  lognormal,
  truncatedNormal,
} from "./harvest/continuous-harvest.ts";
export {
  type DiscreteDistribution,
  discreteHarvest,
  drawDiscrete,
  maxDiscreteValues,
} from "./harvest/discrete-harvest.ts";
export type { Harvest } from "./harvest/harvest.ts";
export { isStockout, type Outcome, quantityTolerance } from "./outcome.ts";
export {
  arbitrageBounds,
  availabilityFrom,
  availabilityOf,
  consumptionAt,
  plannedScale,
  priceOf,
  reservationPrice,
  stockValue,
} from "./period.ts";
export { stockScale } from "./stock-scale.ts";
export {
  modelWith,
  requireModel,
  type StorageModel,
  type StorageModelOptions,
  storageModel,
} from "./storage-model.ts";
export { yieldSurface } from "./yield-surface.ts";
