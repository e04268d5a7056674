// The storage model, linearised about its steady state. docs/methods/calibration.md derives these equations.
import { rateProcess, survival } from "../assumptions.ts";

/** The slopes of a market's rules in a harvest surprise. Quantities are shares of the mean harvest. */
export interface Slopes {
  /** θ. */
  storedShare: number;
  /** F. */
  priceResponse: number;
  /** a. The model has no room for a positive one, and takes it as 0. */
  plantingResponse: number;
}

/** φ = dθ + a: the share of a surprise that reaches next year, in stocks and net of the cut in planting. */
export const carriedShare = ({ storedShare, plantingResponse }: Omit<Slopes, "priceResponse">): number =>
  survival * storedShare + Math.min(plantingResponse, 0);

/** λ = −(1 − θ)/F: what is not stored is consumed. */
export const demandElasticity = ({ storedShare, priceResponse }: Slopes): number =>
  -(1 - storedShare) / priceResponse;

/** η = −a/(Fφ): a surprise lowers next year's expected price by Fφ. */
export const supplyElasticity = (slopes: Slopes): number =>
  Math.max(-slopes.plantingResponse, 0) / (slopes.priceResponse * carriedShare(slopes));

/** γ = F(1 − dφ/R)/θ: the rise in the marginal cost of storage for each unit stored, as a share of the price. */
export const costSlope = (slopes: Slopes): number =>
  (slopes.priceResponse * (1 - (survival * carriedShare(slopes)) / rateProcess.mean)) / slopes.storedShare;

/** The price's response to 100 bp on impact, in percent: −m/((1 − m)R), where m = ρφ/R and φ is kept within [0, 1]. */
export function rateEffect(carried: number): number {
  const { mean, persistence } = rateProcess;
  const lasting = (persistence * Math.min(carried, 1)) / mean;
  return lasting > 0 ? -lasting / ((1 - lasting) * mean) : 0;
}

/** The inverse of `rateEffect`: the φ of a linear market that has this effect. */
export function carriedShareFor(effect: number): number {
  const { mean, persistence } = rateProcess;
  return ((-effect * mean) / (1 - effect * mean)) * (mean / persistence);
}
