export { type ActivityCalibration, calibrateActivity } from "./activity.ts";
export { type Ar1Estimate, type Ar1Parameters, ar1Parameters, estimateAr1 } from "./ar1.ts";
export { leastSquares } from "./autoregression.ts";
export { estimateCovariance } from "./covariance-table.ts";
export { deltaMargins } from "./delta-method.ts";
export { cpiReach, type Expectations, expectationNames, realTimeInflation } from "./expectations.ts";
export { type Jump, jumpsIn, type Tolerance } from "./jumps.ts";
export {
  type CalendarFrequency,
  calendars,
  type PeriodsPerYear,
  parsePeriod,
  periodName,
  periodOfDate,
  periodsPerYearOf,
  type Sampling,
  startOfPeriod,
} from "./periods.ts";
export { type DatedValues, type PlainSeries, valuesByPeriod } from "./plain-series.ts";
export {
  areNearOne,
  checkPriceIndex,
  indexTolerance,
  movesLikeARate,
  namesChanges,
  shareOf,
  shareOverAYear,
} from "./price-index.ts";
export { parseQuarter, parseSampleEnd, type QuarterlySeries, quarterName } from "./quarters.ts";
export { estimateFromSeries, estimateRate, type RateEstimate, type RateOptions } from "./rate-estimate.ts";
export { paperSample, type RealRate, realRates, type Sample } from "./real-rate.ts";
export { yieldUnitDoubts } from "./yield-units.ts";
