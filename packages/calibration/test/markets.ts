import { coarseGrid, marketScenario, simulatedSheets } from "@carryover/calibration";
import { solveScenario, withValues } from "@carryover/scenario";

export const grain = {
  storedShare: 0.65,
  priceResponse: 2,
  plantingResponse: -0.12,
  cv: 0.05,
  meanStock: 0.25,
  demandRisk: 0.04,
};

export const truth = marketScenario(grain);

const solved = solveScenario(withValues(truth, { ...coarseGrid, "rate.states": 3 }));

export const sheetsOf = async (years = 60, count = 1) =>
  simulatedSheets(await solved, { years, count, seed: 7 });
