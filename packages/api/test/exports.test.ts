import * as carryover from "@carryover/api";
import { expect, test } from "vitest";

// Names may be added to this list, and never taken from it.
test("the library exports exactly what is promised", () => {
  expect(Object.keys(carryover).sort()).toEqual(
    `CarryoverError asymptoticYield calibrate constantRate customDemand demandChain discreteHarvest estimateRate eulerErrors fit forecast forwardCurve
    impulseResponse isoelasticDemand linearDemand lognormal markovChain maturityResponses moments outlook parseScenario responseChannels rouwenhorst simulate solve
    solveScenario stationaryDistribution storageModel tauchen truncatedNormal`.split(/\s+/),
  );
});
