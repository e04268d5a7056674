export { type ActivityCalibration, calibrateActivity } from "./activity.ts";
export { type Ar1Estimate, type Ar1Parameters, ar1Parameters, estimateAr1 } from "./ar1.ts";
export { estimateCovariance } from "./covariance-table.ts";
