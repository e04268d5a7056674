import { inputError, message, option, requireInRange } from "@carryover/errors";
import { sum } from "@carryover/numerics";
import type { BaseModel } from "../base-model.ts";
import { isStockout } from "../outcome.ts";
import type { Feature } from "./feature.ts";

// Inside the packages seasons count from 0. Users count them from 1.

export interface SeasonOptions {
  /**
   * A factor on the harvest for each period of the year, with a mean of 1. `[4, 0, 0, 0]` is an annual crop. Each
   * period with a harvest draws its own yield.
   */
  seasons?: ArrayLike<number>;
}

export interface SeasonFields {
  /** The factor on the harvest in each season. A year without seasons is one season, of one period. */
  readonly seasons: readonly number[];
}

export interface CropYearMoments {
  /** With seasons: the year as a whole. */
  cropYear?: {
    /** The coefficient of variation of the year's whole crop that comes from yields, with planting held fixed. */
    cv: number;
    /** The crop year's last season, from 1: the one before the main harvest, when stocks are lowest. */
    closingSeason: number;
    /** The share of years that end with no stocks. */
    stockoutProbability: number;
  };
}

export const seasonRanges = { factor: { min: 0 } } as const;

export function seasonFields({ seasons: given }: SeasonOptions, { periodsPerYear }: BaseModel): SeasonFields {
  if (given === undefined) return { seasons: [1] };
  if (given?.length !== periodsPerYear) {
    throw inputError(
      message`${option("seasons")} must have one factor for each period of the year, but it has ${given?.length ?? "none"} and ${option("periodsPerYear")} is ${periodsPerYear}.`,
    );
  }
  const factors = Array.from(given, (factor, i) =>
    requireInRange(`seasons[${i}]`, factor, seasonRanges.factor),
  );
  const mean = sum(factors) / factors.length;
  if (Math.abs(mean - 1) > 0.005) {
    throw inputError(
      message`${option("seasons")} must have a mean of 1; got ${Number(mean.toPrecision(4))}. An annual crop by quarters is [4, 0, 0, 0].`,
    );
  }
  const areEqual = factors.every((factor) => factor === factors[0]);
  return { seasons: areEqual ? [1] : factors.map((factor) => factor / mean) };
}

/** The place in a model's seasons of one that a user names. */
export function seasonIndex({ seasons }: SeasonFields, season = 1): number {
  if (seasons.length === 1 && season !== 1)
    throw inputError(message`${option("season")} needs ${option("seasons")} that differ.`);
  return requireInRange("season", season, { integer: true, min: 1, max: seasons.length }) - 1;
}

/** The season some periods later, or earlier. */
export const seasonAfter = ({ seasons: { length } }: SeasonFields, season: number, periods = 1): number =>
  (((season + periods) % length) + length) % length;

/** The seasonal factor on the harvest that follows a season. */
export const nextFactor = (model: SeasonFields, season: number): number =>
  model.seasons[seasonAfter(model, season)];

/** Whether a continuous harvest follows a season. Averaging over it makes every function of the stock smooth. */
export const isSmoothed = (model: BaseModel & SeasonFields, season: number): boolean =>
  model.harvest.continuous !== undefined && nextFactor(model, season) > 0;

/** The stock at the end of each season that would keep consumption steady through a year of mean harvests. */
export function seasonalStocks({ seasons, harvest }: BaseModel & SeasonFields): number[] {
  let total = 0;
  const totals = seasons.map((factor) => {
    total += (factor - 1) * harvest.mean;
    return total;
  });
  const least = Math.min(...totals);
  return totals.map((stock) => stock - least);
}

/** The season that closes the crop year: its stocks are lowest, and a good harvest follows it. */
export const closingSeason = (model: BaseModel & SeasonFields): number => seasonalStocks(model).indexOf(0);

/** The cv of a year's crop over that of one period's harvest. It is below 1 because each period draws its own yield. */
export const yieldPooling = ({ seasons }: SeasonFields): number => Math.hypot(...seasons) / sum(seasons);

export const seasons: Feature<SeasonFields, CropYearMoments> = {
  optionIn: (model) => (model.seasons.length > 1 ? message`${option("seasons")}` : undefined),
  scalesHarvest: true,
  bendsRules: true,
  variables: [
    {
      name: "season",
      column: "season",
      title: "Season",
      description: "The period of the year, from 1",
      type: "int",
      of: (_, { season }) => season + 1,
    },
  ],
  moments(model, { year }) {
    if (!year) return {};
    const closing = closingSeason(model);
    return {
      cropYear: {
        cv: (yieldPooling(model) * model.harvest.sd) / model.harvest.mean,
        closingSeason: closing + 1,
        stockoutProbability: year
          .season(closing)
          .probability(({ inventory }) => isStockout(model, inventory)),
      },
    };
  },
  statistics: [
    {
      column: "crop_year_cv",
      label: "Cv of the year's crop, from yields",
      isYearly: true,
      of: ({ cropYear }) => cropYear?.cv,
    },
    {
      column: "crop_year_stockout_probability",
      label: "Probability that the year ends empty",
      isProbability: true,
      isYearly: true,
      of: ({ cropYear }) => cropYear?.stockoutProbability,
    },
  ],
};
