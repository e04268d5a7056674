import { inputError } from "@carryover/errors";
import type { ScenarioInput } from "./scenario.ts";

export interface Example {
  /** What it shows, a line of comment at a time. */
  about: string[];
  /** The season in which the explorer starts it. */
  season?: number;
  scenario: ScenarioInput & { name: string };
}

const isoelastic = { form: "isoelastic", elasticity: -0.2 } as const;
const fewRates = { states: 21, method: "rouwenhorst" } as const;

/** Scenarios to start from. They illustrate the model, and none is an estimate. */
export const examples: Record<string, Example> = {
  "annual-crop": {
    about: [
      "A crop that is harvested in the first quarter of each year, and planted in the quarter before.",
      "Stocks feed the other quarters, so the price climbs through the year. Higher rates cut planting.",
      "Try moments, and irf --season 3 --availability all --channels, whose shock comes at planting time.",
    ],
    season: 4,
    scenario: {
      name: "An annual crop",
      demand: isoelastic,
      storage: { depreciation: 0.005, cost: 0.025 },
      harvest: { seasons: [4, 0, 0, 0] },
      supply: { elasticity: 0.2 },
      rate: fewRates,
    },
  },
  metal: {
    about: [
      "A metal whose users value having some at hand, and whose demand has lasting shocks.",
      "Low stocks earn a convenience yield, so they are held even when the price is expected to fall.",
      "Try forward --availability 5%,mean,95%, and irf --demand-shock 1.",
    ],
    scenario: {
      name: "A metal with a convenience yield",
      demand: { elasticity: -0.1 },
      storage: { depreciation: 0.005, cost: 0.02, convenience: 0.15, workingStock: 0.1 },
      harvest: { cv: 0.03 },
      demandShock: { sd: 0.02, persistence: 0.9 },
      rate: fewRates,
    },
  },
  "buffer-stock": {
    about: [
      "An agency buys and sells at 1.02 until it holds 0.4 of a harvest. Periods are years.",
      "The parameters are those of the demonstration STO2 in Christophe Gouel's RECS toolbox.",
      "Try moments, and sweep --vary policy.floor=0.9:1.05:16.",
    ],
    scenario: {
      name: "A buffer stock",
      periodsPerYear: 1,
      demand: isoelastic,
      storage: { depreciation: -Math.log(0.98), cost: 0.06 },
      supply: { elasticity: 0.2 },
      policy: { floor: 1.02, capacity: 0.4 },
      rate: { mean: 1.03, sd: 0 },
    },
  },
  "deaton-laroque": {
    about: [
      "The linear model of Deaton and Laroque (1992), with yearly iid harvests and a constant rate of 5%.",
      "Here the price is 600 − 5 × consumption, harvests have a mean of 100 and an sd of 10, and nothing spoils.",
      "Try moments, and simulate --out path.svg.",
    ],
    scenario: {
      name: "Deaton and Laroque’s linear model",
      periodsPerYear: 1,
      demand: { elasticity: -0.2, price: 100 },
      storage: { depreciation: 0 },
      harvest: { mean: 100, cv: 0.1 },
      rate: { mean: 1.05, sd: 0 },
    },
  },
};

/** `others` are the caller's own examples, for the list in an error. */
export function exampleNamed(name: string, others: string[] = []): Example {
  if (Object.hasOwn(examples, name)) return examples[name];
  throw inputError(
    `There is no example ${JSON.stringify(name.slice(0, 60))}. The examples are ${[...Object.keys(examples), ...others].join(", ")}.`,
  );
}
