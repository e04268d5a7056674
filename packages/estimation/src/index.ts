export { type ActivityCalibration, calibrateActivity } from "./activity.ts";
export { type Ar1Estimate, type Ar1Parameters, ar1Parameters, estimateAr1 } from "./ar1.ts";
export { estimateCovariance } from "./covariance-table.ts";
export { type Expectations, expectationNames } from "./expectations.ts";
export { parseQuarter, type QuarterlySeries, quarterName } from "./quarters.ts";
export { estimateRate, type RateEstimate } from "./rate-estimate.ts";
export { paperSample, type RealRate, realRates, type Sample } from "./real-rate.ts";
