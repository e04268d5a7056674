export { Ensemble } from "./between-states/ensemble.ts";
export { type Replay, replay } from "./between-states/replay.ts";
export { type ForwardCurve, type ForwardOptions, forwardCurve, forwardCurves } from "./forward-curve.ts";
export { longRunOf } from "./long-run/long-run.ts";
export { type Moments, moments, type SeasonMoments } from "./long-run/moments.ts";
export { type Histogram, priceHistogram } from "./long-run/price-histogram.ts";
export { type StationaryDistribution, stationaryDistribution } from "./long-run/stationary-distribution.ts";
export { mostAnnouncedPeriods } from "./responses/announced-path.ts";
export { type Channels, responseChannels, responseWithChannels } from "./responses/channels.ts";
export {
  checkResponseOptions,
  type ImpulseResponse,
  impulseResponse,
  type ResponseOptions,
  responseRanges,
} from "./responses/impulse-response.ts";
export { type MaturityOptions, type MaturityResponses, maturityResponses } from "./responses/maturities.ts";
export { type PeriodsByVariable, withoutTiny } from "./responses/percent-responses.ts";
export {
  addedVariables,
  type MarketPaths,
  type Paths,
  type ResponseVariable,
  responseVariables,
} from "./responses/response-problem.ts";
export { type EulerErrorOptions, type EulerErrors, eulerErrors } from "./simulation/accuracy.ts";
export { type Holding, Path } from "./simulation/path.ts";
export {
  type Simulation,
  type SimulationOptions,
  simulate,
  simulationRanges,
} from "./simulation/simulate.ts";
export { StateSampler } from "./simulation/state-sampler.ts";
export { type Position, type StartingPoint, type StartOptions, stateAt } from "./starting-point.ts";
