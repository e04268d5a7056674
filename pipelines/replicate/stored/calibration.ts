import type { MarkovChain } from "@carryover/discretization";
import {
  isoelasticDemand,
  linearDemand,
  type StorageModel,
  storageModel,
  truncatedNormal,
} from "@carryover/model";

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
  const demand = (form === "linear" ? linearDemand : isoelasticDemand)({ elasticity });
  return storageModel({ demand, harvest: truncatedNormal({ cv }), rates, depreciation, cost, exposure });
}
