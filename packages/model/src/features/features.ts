import type { BaseModel } from "../base-model.ts";
import {
  type CapacityFields,
  type CapacityMoments,
  type CapacityOptions,
  capacity,
  capacityFields,
} from "./capacity.ts";
import {
  type ConvenienceFields,
  type ConvenienceOptions,
  convenienceFields,
  convenienceYield,
} from "./convenience-yield.ts";
import { type DemandShockOptions, demandShock } from "./demand-shock.ts";
import type { Feature, LongRunMeasures, Statistic, Variable } from "./feature.ts";
import {
  type FloorFields,
  type FloorMoments,
  type FloorOptions,
  floorFields,
  priceFloor,
} from "./price-floor.ts";
import {
  type CropYearMoments,
  type SeasonFields,
  type SeasonOptions,
  seasonFields,
  seasons,
} from "./seasons.ts";
import {
  type SupplyFields,
  type SupplyMoments,
  type SupplyOptions,
  supplyFields,
  supplyResponse,
} from "./supply-response.ts";

// The list of features. Each is off by default, and they combine freely.

export interface FeatureOptions
  extends SeasonOptions,
    DemandShockOptions,
    SupplyOptions,
    ConvenienceOptions,
    CapacityOptions,
    FloorOptions {}

export interface FeatureFields
  extends SeasonFields,
    SupplyFields,
    ConvenienceFields,
    CapacityFields,
    FloorFields {}

export interface FeatureMoments extends CropYearMoments, SupplyMoments, CapacityMoments, FloorMoments {}

type Model = BaseModel & FeatureFields;

const features: readonly Feature<FeatureFields, FeatureMoments>[] = [
  seasons,
  demandShock,
  supplyResponse,
  convenienceYield,
  capacity,
  priceFloor,
];

/** Checks the features' options, and gives the fields that they add to a model. */
export function featureFields(options: FeatureOptions, base: BaseModel, meanShock: number): FeatureFields {
  const limit = capacityFields(options);
  return {
    ...supplyFields(options, base, meanShock),
    ...seasonFields(options, base),
    ...limit,
    ...floorFields(options, { ...base, ...limit }),
    ...convenienceFields(options, base),
  };
}

const featuresOf = (model: Model): typeof features => features.filter(({ optionIn }) => optionIn(model));

/** The names of the options that take a model beyond the paper's. */
export const featureOptionsIn = (model: Model): string[] =>
  features.flatMap(({ optionIn }) => optionIn(model) ?? []);

/** Whether the harvest is scaled, by season or by plan, so that it is no longer iid. */
export const scalesHarvest = (model: Model): boolean =>
  featuresOf(model).some((feature) => feature.scalesHarvest);

/** Whether the rules may bend sharply where a fixed grid does not expect it. */
export const hasSharpBends = (model: Model): boolean =>
  featuresOf(model).some(({ bendsRules }) => bendsRules);

/** The stocks at which a market stops: none at all, and each limit. */
export const stockLimitsOf = (model: Model): number[] => [
  ...new Set([0, ...featuresOf(model).flatMap(({ stockLimits }) => stockLimits?.(model) ?? [])]),
];

export type FeatureVariable = Variable<Model>;

/** What a model's features add to each period of a path. Without a model, what any feature may add. */
export const featureVariables = (model?: Model): FeatureVariable[] =>
  (model ? featuresOf(model) : features).flatMap(({ variables = [] }) => variables);

/** What a model's features add to its long-run moments. */
export const featureMoments = (model: Model, longRun: LongRunMeasures): FeatureMoments =>
  Object.assign({}, ...featuresOf(model).map(({ moments }) => moments?.(model, longRun)));

/** Every number that a feature may add to the moments. */
export const featureStatistics = (): Statistic<FeatureMoments>[] =>
  features.flatMap(({ statistics = [] }) => statistics);
