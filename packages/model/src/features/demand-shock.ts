import type { DemandShock } from "@carryover/discretization";
import type { Feature } from "./feature.ts";

// The shock only enlarges the Markov chain and lowers its `output`, so `discretization` checks and builds it.

export interface DemandShockOptions {
  demandShock?: DemandShock;
}

export const demandShock: Feature<object> = {
  optionIn: ({ rates }) => (rates.shock ? "demandShock.sd" : undefined),
  variables: [
    {
      name: "demandShock",
      column: "demand_shock",
      title: "Demand shock",
      description: "Subtracted from net output",
      type: "float",
      of: ({ rates }, { state }) => rates.shock?.values[state] ?? 0,
    },
  ],
};
