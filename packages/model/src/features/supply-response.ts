import { stationaryLaw } from "@carryover/discretization";
import { inputError, optionsOf, requireInRange } from "@carryover/errors";
import { dot, extent } from "@carryover/numerics";
import { type BaseModel, usualPrice } from "../base-model.ts";
import type { Feature, MeanAndSd, OfPeriod } from "./feature.ts";
import { closingSeason, type SeasonFields } from "./seasons.ts";

export interface SupplyOptions {
  /** Producers plan a period ahead: the harvest is multiplied by H = (E[M·P·ε]/(M̄·P̄))^elasticity. */
  supply?: { elasticity: number };
}

export interface SupplyFields {
  /** η. */
  readonly supplyElasticity: number;
  /** M̄·P̄, the expected revenue at which producers plan the mean harvest. @internal */
  readonly usualRevenue: number;
}

export interface SupplyMoments {
  /** With a supply response: the mean of the next harvest, as it is planned. With seasons, `yearly` is a crop year's total. */
  plannedOutput?: MeanAndSd & { yearly?: MeanAndSd };
}

export const supplyRanges = { elasticity: { min: 0, max: 5 } } as const;

/** `meanShock` is the mean of the iid factor on the discount factor. */
export function supplyFields(
  { supply = { elasticity: 0 } }: SupplyOptions,
  model: BaseModel,
  meanShock: number,
): SupplyFields {
  const { elasticity } = optionsOf("supply", supply, { elasticity: undefined });
  const supplyElasticity = requireInRange("supply.elasticity", elasticity, supplyRanges.elasticity);
  if (supplyElasticity === 0) return { supplyElasticity, usualRevenue: 0 };
  const { rates, rate, periodsPerYear, harvest } = model;
  if (!(usualPrice(model) > 0 && harvest.mean > 0 && harvest.lower >= 0))
    throw inputError(
      "supply.elasticity needs a harvest that is never negative, and a positive price at its mean.",
    );
  const [least, most] = extent(rate);
  const meanRate = least === most ? least : dot(stationaryLaw(rates), rate);
  const usualDiscount = meanShock * meanRate ** (-1 / periodsPerYear);
  return { supplyElasticity, usualRevenue: usualDiscount * usualPrice(model) };
}

const planned: OfPeriod = ({ plannedOutput }) => plannedOutput;

export const supplyResponse: Feature<SupplyFields & SeasonFields, SupplyMoments> = {
  optionIn: (model) => (model.supplyElasticity > 0 ? "supply.elasticity" : undefined),
  scalesHarvest: true,
  bendsRules: true,
  variables: [
    {
      name: "plannedOutput",
      column: "planned_output",
      title: "Planned output",
      description: "The mean of the next harvest",
      type: "float",
      isEndogenous: true,
      of: (_, { plannedOutput }) => plannedOutput,
    },
  ],
  moments: (model, { meanAndSd, year }) => ({
    // A crop year's first harvest is planned in the closing season of the year before.
    plannedOutput: {
      ...meanAndSd(planned),
      ...(year && { yearly: year.total(planned, closingSeason(model)) }),
    },
  }),
  statistics: [
    {
      column: "planned_output_yearly_mean",
      label: "Mean planned output a year",
      isYearly: true,
      of: ({ plannedOutput }) => plannedOutput?.yearly?.mean,
    },
    {
      column: "planned_output_yearly_sd",
      label: "Standard deviation of planned output a year",
      isYearly: true,
      of: ({ plannedOutput }) => plannedOutput?.yearly?.sd,
    },
    {
      column: "planned_output_mean",
      label: "Mean planned output a period",
      of: ({ plannedOutput }) => plannedOutput?.mean,
    },
    {
      column: "planned_output_sd",
      label: "Standard deviation of planned output a period",
      of: ({ plannedOutput }) => plannedOutput?.sd,
    },
  ],
};
