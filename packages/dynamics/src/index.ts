export { type EulerErrorOptions, type EulerErrors, eulerErrors } from "./accuracy.ts";
export { type Channels, responseChannels } from "./channels.ts";
export {
  type ForwardCurve,
  type ForwardOptions,
  forwardCurve,
  forwardCurves,
} from "./forward-curve.ts";
export {
  checkResponseOptions,
  type ImpulseResponse,
  impulseResponse,
  type ResponseOptions,
  responseRanges,
} from "./impulse-response.ts";
export { longRunOf } from "./long-run.ts";
export { type MarketPaths, type Paths, responseVariables } from "./mean-paths.ts";
export { type Moments, moments, type SeasonMoments } from "./moments.ts";
export { type Simulation, type SimulationOptions, simulate, simulationRanges } from "./simulation.ts";
export { type Position, type StartingPoint, type StartOptions, stateAt } from "./starting-point.ts";
export { StateSampler } from "./state-sampler.ts";
export { type StationaryDistribution, stationaryDistribution } from "./stationary-distribution.ts";
