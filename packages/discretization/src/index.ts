export { type ActivityProcess, activityRanges, jointProcess, nextActivity } from "./activity-process.ts";
export {
  chainOf,
  constantRate,
  type MarkovChain,
  type MarkovChainOptions,
  markovChain,
  maxStates,
} from "./chain.ts";
export { type DemandChainOptions, demandChain } from "./demand-chain.ts";
export { type DemandShock, demandShockDefaults, demandShockRanges, withDemandShock } from "./demand-shock.ts";
export { isDoubtfulRate } from "./gross-rates.ts";
export { valuesAt, withoutActivity } from "./lumping.ts";
export { isMonotone } from "./monotonicity.ts";
export { type RateProcess, rateRanges } from "./rate-process.ts";
export { type ReducedBasis, reducedBasisOf } from "./reduced-basis.ts";
export { rouwenhorst } from "./rouwenhorst.ts";
export { schmittGroheUribe, stationaryCovariance, type VectorAutoregression } from "./schmitt-grohe-uribe.ts";
export { simulatedDemandChain } from "./simulated-demand-chain.ts";
export { forEachNeighbour, lottery, statesByRate } from "./states-by-rate.ts";
export { stationaryLaw } from "./stationary-law.ts";
export { tauchen } from "./tauchen.ts";
