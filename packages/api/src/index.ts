// Everything here is promised to every later release, so add with care.
export { type CalibrateOptions, type Calibration, calibrate } from "@carryover/calibration";
export {
  type ActivityProcess,
  constantRate,
  type DemandChainOptions,
  type DemandShock,
  demandChain,
  type MarkovChain,
  type MarkovChainOptions,
  markovChain,
  type RateProcess,
  rouwenhorst,
  tauchen,
} from "@carryover/discretization";
export {
  type Channels,
  type EulerErrorOptions,
  type EulerErrors,
  eulerErrors,
  type ForwardCurve,
  type ForwardOptions,
  forwardCurve,
  type ImpulseResponse,
  impulseResponse,
  type MaturityOptions,
  type MaturityResponses,
  type Moments,
  maturityResponses,
  moments,
  type Position,
  type ResponseOptions,
  responseChannels,
  type Simulation,
  type SimulationOptions,
  type StationaryDistribution,
  simulate,
  stationaryDistribution,
} from "@carryover/dynamics";
export { CarryoverError, type ErrorCode } from "@carryover/errors";
export {
  type DatedValues,
  type Expectations,
  estimateRate,
  type PlainSeries,
  type RateEstimate,
  type RateOptions,
} from "@carryover/estimation";
export { type FitOptions, type FitResult, fit } from "@carryover/fitting";
export {
  type ForecastOptions,
  type ForecastResult,
  forecast,
  type OutlookOptions,
  type OutlookResult,
  outlook,
} from "@carryover/forecasting";
export {
  asymptoticYield,
  type CustomDemandOptions,
  customDemand,
  type Demand,
  type DemandOptions,
  type DiscreteDistribution,
  discreteHarvest,
  type Harvest,
  type HarvestOptions,
  isoelasticDemand,
  linearDemand,
  lognormal,
  type StorageModel,
  type StorageModelOptions,
  storageModel,
  truncatedNormal,
} from "@carryover/model";
export { parseScenario, type Scenario, type ScenarioInput, solveScenario } from "@carryover/scenario";
export { type Equilibrium, type Preset, type SolveOptions, solve } from "@carryover/solver";
