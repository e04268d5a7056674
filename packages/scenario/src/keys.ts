// The only declaration of each key of a scenario. Its type, its checks, the JSON Schema, the comments that `init` writes,
// its page of the reference and the explorer's control all follow from it. A range is the library's own.
import { activityRanges, demandShockRanges, maxStates, rateRanges } from "@carryover/discretization";
import {
  capacityRange,
  convenienceRanges,
  demandRanges,
  floorRanges,
  harvestRanges,
  maxDiscreteValues,
  modelRanges,
  seasonRanges,
  supplyRanges,
} from "@carryover/model";
import { solveRanges } from "@carryover/solver";
import { choice, key, list, number, optionalSection, section, text } from "./declaration.ts";

export const formatVersion = 1;

const demand = section("What consumers pay.", {
  form: key(choice("linear", "isoelastic"), {
    description: "The form of inverse demand.",
    default: "linear",
    control: {
      group: "Demand and harvest",
      label: "Demand form",
      choices: { linear: "Linear", isoelastic: "Isoelastic" },
      explanation: "Isoelastic demand gives sharper spikes.",
    },
  }),
  elasticity: key(number(demandRanges.elasticity), {
    description: "λ, the price elasticity at the steady state.",
    default: -0.06,
    control: {
      group: "Demand and harvest",
      label: "Elasticity λ",
      slider: [-0.5, -0.005, 0.005],
      explanation: "How consumption responds to the price.",
    },
  }),
  price: key(number(demandRanges.price), {
    description: "The steady-state price: the unit of prices and of the cost.",
    unit: "price",
    default: 1,
  }),
  quantity: key(number({ above: 0 }), {
    description: "Steady-state consumption.",
    unit: "quantity",
    whenAbsent: "the mean harvest",
    example: 1,
  }),
});

const storage = section("What it costs to carry stocks.", {
  depreciation: key(number(modelRanges.depreciation), {
    description: "δ, the rate at which stocks decay, per period.",
    unit: "share a period",
    default: 0.02,
    control: {
      group: "Storage",
      label: "Depreciation δ",
      slider: [0, 10, 0.1],
      explanation: "How fast stocks spoil.",
    },
  }),
  cost: key(number(modelRanges.cost), {
    description: "k, the cost of storing one unit for one period.",
    unit: "price a period",
    default: 0,
    control: {
      group: "Storage",
      label: "Storage cost k",
      slider: [0, 0.1, 0.001],
      explanation: "To store one unit, in the units of the price.",
    },
  }),
  convenience: key(number(convenienceRanges.convenience), {
    description: "c. The marginal cost of storing I is k − c·e^(−I/workingStock).",
    unit: "price a period",
    whenAbsent: 0,
    example: 0.15,
    control: {
      group: "Warehouses",
      label: "Convenience c",
      slider: [0, 0.3, 0.005],
      explanation: "What the first unit in stock is worth to its holder.",
    },
  }),
  workingStock: key(number(convenienceRanges.workingStock), {
    description: "The stock over which the convenience fades.",
    unit: "quantity",
    whenAbsent: "a tenth of the mean harvest",
    example: 0.1,
    needs: "storage.convenience",
    control: { group: "Warehouses", label: "Working stock", slider: [0.01, 0.5, 0.01] },
  }),
  capacity: key(number(capacityRange), {
    description: "The most that can be stored.",
    unit: "quantity",
    whenAbsent: Infinity,
    example: 0.3,
    control: { group: "Warehouses", label: "Warehouse capacity", slider: [0, 1, 0.01] },
  }),
});

const probabilities = key(list(number({ min: 0, max: 1 }), maxDiscreteValues), {
  description: "The probability of each value.",
  whenAbsent: "all equal",
  example: [0.25, 0.5, 0.25],
});

const harvest = section("Output, independent from one period to the next.", {
  distribution: key(choice("normal", "lognormal", "discrete"), {
    description: "A discrete harvest takes values and probabilities instead of mean, cv and truncation.",
    default: "normal",
  }),
  mean: key(number(harvestRanges.mean), { description: "The mean harvest.", unit: "quantity", default: 1 }),
  cv: key(number(harvestRanges.cv), {
    description: "The harvest’s coefficient of variation.",
    unit: "share",
    default: 0.05,
    control: { group: "Demand and harvest", label: "Harvest risk", slider: [1, 15, 0.25] },
  }),
  truncation: key(number(harvestRanges.truncation), {
    description: "Where the normal is cut off, in standard deviations.",
    default: 5,
  }),
  values: key(list(number(), maxDiscreteValues), {
    description: "The values of a discrete harvest.",
    unit: "quantity",
    example: [0.9, 1, 1.1],
  }),
  probabilities,
  seasons: key(list(number(seasonRanges.factor), modelRanges.periodsPerYear.max), {
    description: "A factor on the harvest for each period of the year, with a mean of 1.",
    example: [4, 0, 0, 0],
    control: {
      group: "Production",
      label: "Harvest",
      choices: {
        none: "All year",
        "[4,0,0,0]": "Once a year",
        "[2,0,2,0]": "Twice a year",
        "[1.6,1.2,0.6,0.6]": "Mostly in one half",
      },
      explanation: "Other patterns need a scenario file.",
    },
  }),
});

const rate = section(
  "The annual real interest rate, an AR(1). Defaults are the estimate for 1962Q1–2022Q1.",
  {
    mean: key(number(rateRanges.mean), {
      description: "μ, gross: 1.02 is 2% a year.",
      default: 1.00623060682513,
      control: {
        group: "Real interest rate",
        label: "Mean rate μ",
        slider: [-10, 10, 0.05],
        explanation: "Far enough below zero, no equilibrium exists.",
      },
    }),
    persistence: key(number(rateRanges.persistence), {
      description: "ρ, from one period to the next.",
      default: 0.940726269972884,
      control: {
        group: "Real interest rate",
        label: "Persistence ρ",
        slider: [0, 0.99, 0.005],
        explanation: "Autocorrelation from one {period} to the next.",
      },
    }),
    sd: key(number(rateRanges.sd), {
      description: "σ, unconditional: 0.03 is 3 percentage points. Zero gives a constant rate.",
      default: 0.0300205871358766,
      control: {
        group: "Real interest rate",
        label: "Rate volatility σ",
        slider: [0, 8, 0.1],
        explanation: "Long-run standard deviation of the annual rate. 0 fixes the rate.",
      },
    }),
    states: key(number(rateRanges.states), { description: "The number of rate states.", default: 101 }),
    method: key(choice("tauchen", "rouwenhorst"), {
      description: "Rouwenhorst suits very persistent rates. The demand channel has a chain of its own.",
      default: "tauchen",
    }),
  },
);

const activity = section("The demand channel: A(t) = ρ_A·A(t−1) − γ(R(t) − μ).", {
  exposure: key(number(modelRanges.exposure), {
    description: "α. Above 0, higher rates also lower demand.",
    default: 0,
    control: {
      group: "Demand and harvest",
      label: "Demand exposure α",
      slider: [0, 0.4, 0.01],
      explanation: "Above 0, higher rates also cut demand.",
    },
  }),
  persistence: key(number(activityRanges.persistence), {
    description: "ρ_A, from one period to the next.",
    default: 0.52,
  }),
  sensitivity: key(number(activityRanges.sensitivity), {
    description:
      "γ, the fall in activity for a unit rise in the gross annual rate: 100 bp lowers it by γ/100.",
    default: 0.95,
  }),
  states: key(number(activityRanges.states), {
    description: "The number of activity states for each rate.",
    whenAbsent: "as accuracy needs",
    example: 11,
  }),
});

const numerics = section("How the model is solved.", {
  preset: key(choice("precise", "paper"), {
    description: "The paper preset follows the authors' numerical choices.",
    default: "precise",
  }),
  gridPoints: key(number(solveRanges.gridPoints), {
    description: "The number of stocks on the grid.",
    whenAbsent: "as accuracy needs; 100 under paper",
    example: 100,
  }),
  gridMax: key(number(solveRanges.gridMax), {
    description: "The top of the grid, which the precise preset extends if stocks reach it.",
    unit: "quantity",
    example: 2,
  }),
  gridMedian: key(number(solveRanges.gridMedian), {
    description: "The stock with half of the grid below it.",
    unit: "quantity",
    example: 0.5,
  }),
  tolerance: key(number(solveRanges.tolerance), {
    description: "When to stop.",
    whenAbsent: "1e-8, relative; 1e-4 under paper",
    example: 1e-8,
  }),
  maxIterations: key(number(solveRanges.maxIterations), {
    description: "Reaching this many is an error.",
    example: 20_000,
  }),
  harvestNodes: key(number(solveRanges.harvestNodes), {
    description: "Gauss nodes for the harvest under paper.",
    example: 7,
  }),
});

const supply = optionalSection("Producers who plan the harvest a period ahead.", {
  elasticity: key(number(supplyRanges.elasticity), {
    description: "η, the elasticity of planned output to the expected discounted price.",
    whenAbsent: 0,
    example: 0.2,
    control: {
      group: "Production",
      label: "Supply response η",
      slider: [0, 1, 0.01],
      explanation: "How planting responds to the expected price.",
    },
  }),
});

const demandShock = optionalSection(
  "A lasting shock to demand, an AR(1) that is subtracted from net output.",
  {
    sd: key(number(demandShockRanges.sd), {
      description: "Long-run standard deviation, in the harvest’s units.",
      unit: "quantity",
      whenAbsent: 0,
      example: 0.03,
      control: { group: "Shocks to demand", label: "Demand risk", slider: [0, 0.06, 0.001] },
    }),
    persistence: key(number(demandShockRanges.persistence), {
      description: "Autocorrelation from one period to the next.",
      whenAbsent: 0.9,
      example: 0.9,
      needs: "demandShock.sd",
      control: {
        group: "Shocks to demand",
        label: "How it lasts",
        slider: [0, 0.99, 0.01],
        explanation: "Autocorrelation from one {period} to the next.",
      },
    }),
    rateCorrelation: key(number(demandShockRanges.rateCorrelation), {
      description: "The correlation of its innovation with the rate's.",
      whenAbsent: 0,
      example: 0.5,
      needs: "demandShock.sd",
      control: {
        group: "Shocks to demand",
        label: "Link to the rate",
        slider: [-0.9, 0.9, 0.05],
        explanation: "The correlation of the two surprises.",
      },
    }),
    states: key(number(demandShockRanges.states), {
      description: "The number of its states for each state of the rate.",
      whenAbsent: 9,
      example: 9,
      needs: "demandShock.sd",
    }),
  },
);

const policy = optionalSection("A public agency that defends a price floor.", {
  floor: key(number(floorRanges.floor), {
    description: "The price at which the agency buys and sells.",
    unit: "price",
    whenAbsent: 0,
    example: 0.95,
    control: {
      group: "Policy",
      label: "Price floor",
      slider: [0, 1.2, 0.01],
      explanation: "An agency buys and sells at this price.",
    },
  }),
  capacity: key(number(capacityRange), {
    description: "The most that the agency holds.",
    unit: "quantity",
    whenAbsent: Infinity,
    example: 0.2,
    needs: "policy.floor",
    control: { group: "Policy", label: "Agency’s capacity", slider: [0, 1, 0.01] },
  }),
});

const chain = optionalSection("A Markov chain of your own, in place of the rate section.", {
  transition: key(list(list(number(), maxStates), maxStates), {
    description: "One row of probabilities for each state.",
    isRequired: true,
    example: [
      [0.9, 0.1],
      [0.2, 0.8],
    ],
  }),
  rate: key(list(number({ above: 0, unit: "gross rate" }), maxStates), {
    description: "The gross annual rate by state: 1.02 is 2% a year.",
    example: [0.99, 1.05],
  }),
  discount: key(list(number({ above: 0, unit: "discount factor" }), maxStates), {
    description:
      "Instead of rate: the discount factor for one period, such as 0.995 a quarter for 2% a year.",
    example: [1.002, 0.988],
  }),
  output: key(list(number(), maxStates), {
    description: "What each state adds to the harvest.",
    unit: "quantity",
    example: [0, 0.02],
  }),
  activity: key(list(number(), maxStates), {
    description: "Economic activity by state.",
    example: [0.01, -0.02],
  }),
});

const discountShock = optionalSection("An iid factor that multiplies the discount factor.", {
  values: key(list(number({ above: 0, unit: "discount factor" }), maxDiscreteValues), {
    description: "The values of the factor.",
    isRequired: true,
    example: [0.99, 1, 1.01],
  }),
  probabilities,
});

/** A checked scenario has its keys in this order, which the hashes in a sweep's shards depend on. */
export const declarations = {
  version: key(choice(formatVersion), {
    description: "The version of the file format.",
    default: formatVersion,
  }),
  name: key(text(200), { description: "A title for figures.", example: "My commodity" }),
  periodsPerYear: key(number(modelRanges.periodsPerYear), {
    description: "4 is quarterly. Keys that are per period are not rescaled when this changes.",
    default: 4,
  }),
  demand,
  storage,
  harvest,
  rate,
  activity,
  numerics,
  supply,
  demandShock,
  policy,
  chain,
  discountShock,
};
