import type { MarkovChain } from "@carryover/discretization";
import type { StorageModel } from "@carryover/model";
import { defineScenario, modelFamily, type Scenario } from "@carryover/scenario";

/** The parameters of the paper's quantitative model, apart from its chain. */
export interface Calibration {
  form: string;
  elasticity: number;
  depreciation: number;
  cost: number;
  cv: number;
  exposure: number;
}

export function calibratedModel(calibration: Calibration, rates: MarkovChain): StorageModel {
  const { form, elasticity, cv, depreciation, cost, exposure } = calibration;
  const scenario = defineScenario({
    demand: { form: form as Scenario["demand"]["form"], elasticity },
    harvest: { cv },
    storage: { depreciation, cost },
    activity: { exposure },
  });
  return modelFamily(scenario, rates).modelOf(scenario);
}
