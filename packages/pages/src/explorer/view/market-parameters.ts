import type { Scenario } from "@carryover/scenario";
import { hasDemandShock, hasSeasons } from "../state/setup.ts";
import { type Parameter, parameterGroups, priceScale, quantityScale } from "./parameters.ts";

const nil = (): number => 0;

/** The controls that stay folded away until they are wanted. */
export const marketGroups: Record<string, Parameter[]> = {
  Production: [
    {
      key: "supply.elasticity",
      label: "Supply response η",
      unit: "",
      slider: [0, 1, 0.01],
      unset: nil,
      explanation: "How planting responds to the expected price.",
    },
    {
      key: "harvest.seasons",
      label: "Harvest",
      choices: {
        none: "All year",
        "[4,0,0,0]": "Once a year",
        "[2,0,2,0]": "Twice a year",
        "[1.6,1.2,0.6,0.6]": "Mostly in one half",
      },
      explanation: "Other patterns need a scenario file.",
      applies: ({ periodsPerYear }) => periodsPerYear === 4,
    },
    {
      key: "season",
      label: "Starting season",
      unit: "",
      slider: [1, 4, 1],
      unset: () => 1,
      explanation: "The {period} of the year before the shock.",
      applies: hasSeasons,
    },
  ],
  "Shocks to demand": [
    {
      key: "demandShock.sd",
      label: "Demand risk",
      unit: "",
      slider: [0, 0.06, 0.001],
      scale: quantityScale,
      unset: nil,
      explanation: "Long-run standard deviation, in the harvest’s units.",
    },
    {
      key: "demandShock.persistence",
      label: "How it lasts",
      unit: "",
      slider: [0, 0.99, 0.01],
      unset: () => 0.9,
      explanation: "Autocorrelation from one {period} to the next.",
      applies: hasDemandShock,
    },
    {
      key: "demandShock.rateCorrelation",
      label: "Link to the rate",
      unit: "",
      slider: [-0.9, 0.9, 0.05],
      unset: nil,
      explanation: "The correlation of the two surprises.",
      applies: hasDemandShock,
    },
    {
      key: "demand-shock",
      label: "Rise in demand",
      unit: "% of a harvest",
      slider: [-5, 5, 0.1],
      unset: nil,
      explanation: "A surprise, on top of any to the rate.",
      applies: hasDemandShock,
    },
  ],
  Warehouses: [
    {
      key: "storage.convenience",
      label: "Convenience c",
      unit: "per {period}",
      slider: [0, 0.3, 0.005],
      scale: priceScale,
      unset: nil,
      explanation: "What the first unit in stock is worth to its holder.",
    },
    {
      key: "storage.workingStock",
      label: "Working stock",
      unit: "",
      slider: [0.01, 0.5, 0.01],
      scale: quantityScale,
      unset: ({ harvest }) => harvest.mean / 10,
      explanation: "The stock over which that fades.",
      applies: ({ storage }) => Boolean(storage.convenience),
    },
    {
      key: "storage.capacity",
      label: "Warehouse capacity",
      unit: "",
      slider: [0, 1, 0.01],
      scale: (scenario) => quantityScale(scenario) * Math.max(...(scenario.harvest.seasons ?? [1])),
      isLimit: true,
      explanation: "The most that can be stored. Clear it for no limit.",
    },
  ],
  Policy: [
    {
      key: "policy.floor",
      label: "Price floor",
      unit: "",
      slider: [0, 1.2, 0.01],
      scale: ({ demand }: Scenario) => Number(demand.price.toPrecision(2)),
      unset: nil,
      explanation: "An agency buys and sells at this price.",
    },
    {
      key: "policy.capacity",
      label: "Agency’s capacity",
      unit: "",
      slider: [0, 1, 0.01],
      scale: quantityScale,
      isLimit: true,
      explanation: "The most that it holds. Clear it for no limit.",
      applies: ({ policy }) => Boolean(policy?.floor),
    },
  ],
};

export const parameters: Parameter[] = [parameterGroups, marketGroups].flatMap(Object.values).flat();
