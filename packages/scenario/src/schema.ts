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
import * as z from "zod";
import { choice, list, number, section, text } from "./fields.ts";

const probabilities = list(number({ min: 0, max: 1 }), maxDiscreteValues)
  .optional()
  .meta({ description: "The probability of each value. Default: all equal.", examples: [[0.25, 0.5, 0.25]] });

/** An optional key, with the value that a template shows for it. */
function optional<Field extends z.ZodType>(
  field: Field,
  example: unknown,
  description: string,
): z.ZodOptional<Field> {
  return field.optional().meta({ description, examples: [example] });
}

const demand = section({
  form: choice("linear", "isoelastic").default("linear").describe("The form of inverse demand."),
  elasticity: number(demandRanges.elasticity)
    .default(-0.06)
    .describe("λ, the price elasticity at the steady state."),
  price: number(demandRanges.price)
    .default(1)
    .describe("The steady-state price: the unit of prices and of the cost."),
  quantity: optional(number({ above: 0 }), 1, "Steady-state consumption. Default: the mean harvest."),
});

const storage = section({
  depreciation: number(modelRanges.depreciation)
    .default(0.02)
    .describe("δ, the rate at which stocks decay, per period."),
  cost: number(modelRanges.cost).default(0).describe("k, the cost of storing one unit for one period."),
  convenience: optional(
    number(convenienceRanges.convenience),
    0.15,
    "c. The marginal cost of storing I is k − c·e^(−I/workingStock). Default: 0.",
  ),
  workingStock: optional(
    number(convenienceRanges.workingStock),
    0.1,
    "The stock over which the convenience fades. Default: a tenth of the mean harvest.",
  ),
  capacity: optional(number(capacityRange), 0.3, "The most that can be stored. Default: no limit."),
});

const harvest = section({
  distribution: choice("normal", "lognormal", "discrete")
    .default("normal")
    .describe("A discrete harvest takes values and probabilities instead of mean, cv and truncation."),
  mean: number(harvestRanges.mean).default(1).describe("The mean harvest."),
  cv: number(harvestRanges.cv).default(0.05).describe("Its coefficient of variation."),
  truncation: number(harvestRanges.truncation)
    .default(5)
    .describe("Where the normal is cut off, in standard deviations."),
  values: optional(list(number(), maxDiscreteValues), [0.9, 1, 1.1], "The values of a discrete harvest."),
  probabilities,
  seasons: optional(
    list(number(seasonRanges.factor), modelRanges.periodsPerYear.max),
    [4, 0, 0, 0],
    "A factor on the harvest for each period of the year, with a mean of 1.",
  ),
});

const supply = section({
  elasticity: optional(
    number(supplyRanges.elasticity),
    0.2,
    "η, to the expected discounted price. Default: 0.",
  ),
});

const demandShock = section({
  sd: optional(number(demandShockRanges.sd), 0.03, "Unconditional, in the harvest's units. Default: 0."),
  persistence: optional(
    number(demandShockRanges.persistence),
    0.9,
    "From one period to the next. Default: 0.9.",
  ),
  rateCorrelation: optional(
    number(demandShockRanges.rateCorrelation),
    0.5,
    "The correlation of its innovation with the rate's. Default: 0.",
  ),
  states: optional(number(demandShockRanges.states), 9, "Its levels for each state of the rate. Default: 9."),
});

const policy = section({
  floor: optional(number(floorRanges.floor), 0.95, "The price at which the agency buys and sells."),
  capacity: optional(number(capacityRange), 0.2, "The most that it holds. Default: all that can be stored."),
});

const rate = section({
  mean: number(rateRanges.mean).default(1.00623060682513).describe("μ, gross: 1.02 is 2% a year."),
  persistence: number(rateRanges.persistence)
    .default(0.940726269972884)
    .describe("ρ, from one period to the next."),
  sd: number(rateRanges.sd)
    .default(0.0300205871358766)
    .describe("σ, unconditional: 0.03 is 3 percentage points. Zero gives a constant rate."),
  states: number(rateRanges.states).default(101).describe("The number of rate states."),
  method: choice("tauchen", "rouwenhorst")
    .default("tauchen")
    .describe("Rouwenhorst suits very persistent rates. The demand channel has a chain of its own."),
});

const activity = section({
  exposure: number(modelRanges.exposure).default(0).describe("α. Above 0, higher rates also lower demand."),
  persistence: number(activityRanges.persistence).default(0.52).describe("ρ_A, from one period to the next."),
  sensitivity: number(activityRanges.sensitivity)
    .default(0.95)
    .describe("γ, the fall in activity for a unit rise in the gross annual rate: 100 bp lowers it by γ/100."),
  states: optional(
    number(activityRanges.states),
    11,
    "Activity levels for each rate. Default: as accuracy needs.",
  ),
});

const chain = section({
  transition: list(list(number(), maxStates), maxStates).meta({
    description: "One row of probabilities for each state.",
    examples: [
      [
        [0.9, 0.1],
        [0.2, 0.8],
      ],
    ],
  }),
  rate: optional(
    list(number({ above: 0 }), maxStates),
    [0.99, 1.05],
    "The gross annual rate by state: 1.02 is 2% a year.",
  ),
  discount: optional(
    list(number({ above: 0 }), maxStates),
    [1.002, 0.988],
    "Instead of rate: the discount factor for one period, such as 0.995 a quarter for 2% a year.",
  ),
  output: optional(list(number(), maxStates), [0, 0.02], "What each state adds to the harvest."),
  activity: optional(list(number(), maxStates), [0.01, -0.02], "Economic activity by state."),
});

const discountShock = section({
  values: list(number({ above: 0 }), maxDiscreteValues).meta({
    description: "The values of the factor.",
    examples: [[0.99, 1, 1.01]],
  }),
  probabilities,
});

const numerics = section({
  preset: choice("precise", "paper")
    .default("precise")
    .describe("The paper preset follows the authors' numerical choices."),
  gridPoints: optional(
    number(solveRanges.gridPoints),
    100,
    "Grid stocks. Default: as accuracy needs; 100 under paper.",
  ),
  gridMax: optional(
    number(solveRanges.gridMax),
    2,
    "The top of the grid, which the precise preset extends if stocks reach it.",
  ),
  gridMedian: optional(number(solveRanges.gridMedian), 0.5, "The stock with half of the grid below it."),
  tolerance: optional(
    number(solveRanges.tolerance),
    1e-8,
    "When to stop. Default: 1e-8, relative; 1e-4 under paper.",
  ),
  maxIterations: optional(number(solveRanges.maxIterations), 20_000, "Reaching this many is an error."),
  harvestNodes: optional(number(solveRanges.harvestNodes), 7, "Gauss nodes for the harvest under paper."),
});

export const formatVersion = 1;

export const scenarioSchema = section({
  version: z
    .literal(formatVersion, { error: `must be ${formatVersion}` })
    .default(formatVersion)
    .describe("The version of the file format."),
  name: optional(text(200), "My commodity", "A title for figures."),
  periodsPerYear: number(modelRanges.periodsPerYear)
    .default(4)
    .describe("4 is quarterly. Keys that are per period are not rescaled when this changes."),
  demand: demand.prefault({}).describe("What consumers pay."),
  storage: storage.prefault({}).describe("What it costs to carry stocks."),
  harvest: harvest.prefault({}).describe("Output, independent from one period to the next."),
  rate: rate
    .prefault({})
    .describe("The annual real interest rate, an AR(1). Defaults are the estimate for 1962Q1–2022Q1."),
  activity: activity.prefault({}).describe("The demand channel: A(t) = ρ_A·A(t−1) − γ(R(t) − μ)."),
  numerics: numerics.prefault({}).describe("How the model is solved."),
  supply: supply.optional().describe("Producers who plan the harvest a period ahead."),
  demandShock: demandShock
    .optional()
    .describe("A lasting shock to demand, an AR(1) that is subtracted from net output."),
  policy: policy.optional().describe("A public agency that defends a price floor."),
  chain: chain.optional().describe("A Markov chain of your own, in place of the rate section."),
  discountShock: discountShock.optional().describe("An iid factor that multiplies the discount factor."),
});
