import { tauchen } from "@carryover/discretization";
import { linearDemand, storageModel, truncatedNormal } from "@carryover/model";
import { paperRate } from "@carryover/testing";

/** The paper's central case, with some options or parameters of the rate changed. */
export const centralCase = (options = {}, rate = {}) =>
  storageModel({
    demand: linearDemand({ elasticity: -0.06 }),
    harvest: truncatedNormal({ cv: 0.05 }),
    rates: tauchen({ ...paperRate, ...rate }),
    depreciation: 0.02,
    ...options,
  });
