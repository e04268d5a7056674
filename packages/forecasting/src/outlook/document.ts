import type { Sampling } from "@carryover/estimation";
import type { RateEffectRange } from "../library/rate-effect.ts";
import type { Percentile, Quantiles } from "../percentiles.ts";

/** How the forecasts of one horizon fared, from each quarter's end since 1990. */
export interface OutlookRecord {
  /** The horizon. */
  months: number;
  /** The number of forecasts. */
  count: number;
  /** The mean log density of the log real price. Higher is better. */
  logScore: number;
  /** The share of outcomes within the central bands of 50% and 90%. */
  coverage: { 50: number; 90: number };
  /** The outlook's log score less each rival's, and the standard error of that. */
  rivals: Record<"randomWalk" | "volatileWalk", { gain: number; standardError: number }>;
}

/** One commodity's outlook. Arrays are by month from the last observation, which is month 0. */
export interface CommodityOutlook {
  name: string;
  /** Of every price, as the file writes it. Null if it is not known. */
  unit: string | null;
  /** Whether each price is a month's mean, or its last. */
  sampling: Sampling;
  /** The month of the last observation, such as `2025M10`. */
  from: string;
  /** The price of that month. */
  price: number;
  /** The name of each month. */
  periods: string[];
  /** Of the real price, in the money of month 0. */
  quantiles: Quantiles;
  /** Of the nominal price, if `inflation` comes true. Without any, they are the real ones. */
  nominal: Quantiles;
  /** A share a year, and where it came from. Null if the prices were real already and no rate was given. */
  inflation: { rate: number; source: string } | null;
  /** How prices were made real, such as "deflated by the US CPI to prices of 2025M10". */
  deflation: string;
  /** For each price that was asked about: the chance that the real price exceeds it, and that the nominal one does. */
  above: { price: number; real: number[]; nominal: number[] }[];
  /** The change in today's price, in percent, after a surprise rise of 100 bp in the real rate. */
  rateEffect: RateEffectRange;
  /** At 3, 12 and 24 months. A horizon that has no outcome yet is left out. */
  record: OutlookRecord[];
  /** Doubts about the data, and then each horizon at which a rival wins or the record is too short to tell. */
  warnings: string[];
}

/** Everything that an outlook found, as JSON. */
export interface OutlookResult extends CommodityOutlook {
  /** The real prices that it rests on. */
  history: { period: string; price: number }[];
  /** Each forecast of the record: the real price of `period`, and its quantiles as they were given `months` before. */
  pastBands: { months: number; period: string; outcome: number; quantiles: Record<Percentile, number> }[];
}

/** A series that has no outlook. */
export interface SetAside {
  name: string;
  reason: string;
}

/** The outlooks of a file's commodities, as they are stored and printed. */
export interface OutlookDocument {
  version: 1;
  name: string;
  /** The file of the prices. */
  source: string;
  commodities: CommodityOutlook[];
  setAside: SetAside[];
  /** What the reader must know to use the outlooks. */
  notes: string[];
  /** Doubts about the data of any commodity, and the reason for each that is set aside. */
  warnings: string[];
}
