// Everything here is promised to every later release, so add with care.
export {
  type ActivityProcess,
  constantRate,
  type DemandChainOptions,
  type MarkovChain,
  type MarkovChainOptions,
  type RateProcess,
} from "@carryover/discretization";
export type {
  EulerErrorOptions,
  EulerErrors,
  ForwardCurve,
  ForwardOptions,
  ImpulseResponse,
  Moments,
  Position,
  ResponseOptions,
  Simulation,
  SimulationOptions,
  StationaryDistribution,
} from "@carryover/dynamics";
export { CarryoverError, type ErrorCode } from "@carryover/errors";
export { parseScenario, type Scenario, type ScenarioInput, solveScenario } from "@carryover/scenario";
export type {
  CustomDemandOptions,
  Demand,
  DemandOptions,
  DiscreteDistribution,
  Equilibrium,
  Harvest,
  HarvestOptions,
  Preset,
  SolveOptions,
  StorageModel,
  StorageModelOptions,
} from "@carryover/solver";
export * from "./functions.ts";
