import type { BaseModel } from "../base-model.ts";
import type { Outcome } from "../outcome.ts";

/**
 * Something that real markets add to the paper's model. `Fields` are what it adds to the model, and `Moments` what it
 * adds to the long-run moments. Every command, the library and the explorer report a feature from this declaration.
 */
export interface Feature<Fields, Moments = object> {
  /** The option that turns the feature on in a model, as a message names it. Nothing is returned if it is off. */
  optionIn(model: BaseModel & Fields): string | undefined;
  /** Whether it multiplies the harvest by a factor that varies, so that the harvest is no longer iid. */
  readonly scalesHarvest?: boolean;
  /** Whether it may bend the rules sharply, in places that a fixed grid cannot foresee. */
  readonly bendsRules?: boolean;
  /** Stocks at which it makes a market stop, so that many periods end with exactly that much. */
  stockLimits?(model: BaseModel & Fields): number[];
  /** What it adds to each period of a path. */
  readonly variables?: readonly Variable<BaseModel & Fields>[];
  moments?(model: BaseModel & Fields, longRun: LongRunMeasures): Moments;
  /** The numbers among those moments, for tables. */
  readonly statistics?: readonly Statistic<Moments>[];
}

export interface Variable<Model> {
  /** Its field in a simulation or a response. */
  readonly name: "season" | "demandShock" | "plannedOutput" | "publicStock";
  readonly column: string;
  readonly title: string;
  readonly description: string;
  readonly type: "int" | "float";
  /** Whether the economy decides it, so that it responds to a shock. */
  readonly isEndogenous?: boolean;
  of(model: Model, outcome: Outcome): number;
}

export interface Statistic<Moments> {
  readonly column: string;
  readonly label: string;
  readonly isProbability?: boolean;
  /** Whether it describes a crop year as a whole, and not a period. */
  readonly isYearly?: boolean;
  /** Nothing is returned where the feature is off. */
  of(moments: Moments): number | undefined;
}

/** A function of one period. It may also read E[M·P′], the expected present value of a unit in the next period. */
export type OfPeriod<Value = number> = (period: Outcome & { readonly discountedNextPrice: number }) => Value;

export interface MeanAndSd {
  mean: number;
  sd: number;
}

/** What can be measured in the long-run distribution of all periods, or of one season's. */
export interface LongRunMeasures {
  mean(of: OfPeriod): number;
  meanAndSd(of: OfPeriod): MeanAndSd;
  probability(of: OfPeriod<boolean>): number;
  /** Only where several seasons are measured together. */
  readonly year?: {
    season(season: number): LongRunMeasures;
    /** Of the sum over one year's periods, from the season `first` on. */
    total(of: OfPeriod, first: number): MeanAndSd;
  };
}
