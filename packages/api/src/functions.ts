import {
  demandChain as uncheckedDemandChain,
  markovChain as uncheckedMarkovChain,
  rouwenhorst as uncheckedRouwenhorst,
  tauchen as uncheckedTauchen,
} from "@carryover/discretization";
import {
  eulerErrors as uncheckedEulerErrors,
  forwardCurve as uncheckedForwardCurve,
  impulseResponse as uncheckedImpulseResponse,
  moments as uncheckedMoments,
  simulate as uncheckedSimulate,
  stationaryDistribution as uncheckedStationaryDistribution,
} from "@carryover/dynamics";
import {
  type StorageModel,
  asymptoticYield as uncheckedAsymptoticYield,
  customDemand as uncheckedCustomDemand,
  discreteHarvest as uncheckedDiscreteHarvest,
  isoelasticDemand as uncheckedIsoelasticDemand,
  linearDemand as uncheckedLinearDemand,
  lognormal as uncheckedLognormal,
  solve as uncheckedSolve,
  storageModel as uncheckedStorageModel,
  truncatedNormal as uncheckedTruncatedNormal,
} from "@carryover/solver";
import { checked } from "./arguments.ts";

export const tauchen: typeof uncheckedTauchen = checked("tauchen", uncheckedTauchen, {
  options: ["mean", "persistence", "sd", "states"],
});
export const rouwenhorst: typeof uncheckedRouwenhorst = checked("rouwenhorst", uncheckedRouwenhorst, {
  options: ["mean", "persistence", "sd", "states"],
});
export const demandChain: typeof uncheckedDemandChain = checked("demandChain", uncheckedDemandChain, {
  options: ["rate", "activity"],
});
export const markovChain: typeof uncheckedMarkovChain = checked("markovChain", uncheckedMarkovChain, {
  options: ["transition", "rate", "discount", "output", "activity"],
});
export const linearDemand: typeof uncheckedLinearDemand = checked("linearDemand", uncheckedLinearDemand, {
  options: ["elasticity", "price", "quantity", "lowerBound"],
});
export const isoelasticDemand: typeof uncheckedIsoelasticDemand = checked(
  "isoelasticDemand",
  uncheckedIsoelasticDemand,
  { options: ["elasticity", "price", "quantity"] },
);
export const customDemand: typeof uncheckedCustomDemand = checked("customDemand", uncheckedCustomDemand, {
  options: ["price", "quantity", "lowerBound"],
});
export const truncatedNormal: typeof uncheckedTruncatedNormal = checked(
  "truncatedNormal",
  uncheckedTruncatedNormal,
  { options: ["mean", "cv", "truncation"] },
);
export const lognormal: typeof uncheckedLognormal = checked("lognormal", uncheckedLognormal, {
  options: ["mean", "cv", "truncation"],
});
export const discreteHarvest: typeof uncheckedDiscreteHarvest = checked(
  "discreteHarvest",
  uncheckedDiscreteHarvest,
  { options: ["values", "probabilities"] },
);
export const storageModel: typeof uncheckedStorageModel = checked("storageModel", uncheckedStorageModel, {
  options: [
    "demand",
    "harvest",
    "rates",
    "depreciation",
    "cost",
    "exposure",
    "periodsPerYear",
    "discountShock",
  ],
});
/** κ(M): the yield, per period, of a very long bond. An equilibrium exists when κ(M) + δ > 0. */
export const asymptoticYield: (model: StorageModel) => number = checked(
  "asymptoticYield",
  uncheckedAsymptoticYield,
  { first: "model", options: [] },
);
export const solve: typeof uncheckedSolve = checked("solve", uncheckedSolve, {
  first: "model",
  options: [
    "preset",
    "gridPoints",
    "gridMax",
    "gridMedian",
    "tolerance",
    "maxIterations",
    "harvestNodes",
    "firstGuess",
  ],
});
export const moments: typeof uncheckedMoments = checked("moments", uncheckedMoments, {
  first: "equilibrium",
  options: [],
});
export const stationaryDistribution: typeof uncheckedStationaryDistribution = checked(
  "stationaryDistribution",
  uncheckedStationaryDistribution,
  { first: "equilibrium", options: [] },
);
export const simulate: typeof uncheckedSimulate = checked("simulate", uncheckedSimulate, {
  first: "equilibrium",
  options: ["periods", "seed", "burnIn"],
});
export const impulseResponse: typeof uncheckedImpulseResponse = checked(
  "impulseResponse",
  uncheckedImpulseResponse,
  {
    first: "equilibrium",
    options: [
      "shockBp",
      "harvestShock",
      "horizon",
      "availability",
      "rate",
      "state",
      "method",
      "paths",
      "seed",
    ],
  },
);
export const forwardCurve: typeof uncheckedForwardCurve = checked("forwardCurve", uncheckedForwardCurve, {
  first: "equilibrium",
  options: ["horizon", "availability", "rate", "state"],
});
export const eulerErrors: typeof uncheckedEulerErrors = checked("eulerErrors", uncheckedEulerErrors, {
  first: "equilibrium",
  options: ["integration", "seed"],
});
