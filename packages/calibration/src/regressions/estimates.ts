import { criticalValue, mean } from "@carryover/numerics";
import { assumedPlanting, survival } from "../assumptions.ts";
import { carriedShare, demandElasticity, rateEffect, supplyElasticity } from "../model/linearised.ts";
import type { Detrended } from "./detrended.ts";
import { covarianceOf, type Regression, responsesOf } from "./responses.ts";

/** A slope of a regression. */
export interface Coefficient {
  value: number;
  standardError: number;
}

/** An estimate with its 95% interval. */
export interface Interval {
  value: number;
  lower: number;
  upper: number;
}

/** The same for an estimate that the data may not identify. An end is null where the interval is unbounded. */
export type OpenInterval = Record<keyof Interval, number | null>;

/** What the three regressions say of a market. */
export interface Estimates {
  /** θ, the share of a harvest surprise that is stored. */
  storedShare: Coefficient;
  /** F, the percent by which the price falls for a surprise of 1% of the trend harvest. */
  priceResponse: Coefficient;
  /** a, the percent by which next year's area changes for the same surprise. It is assumed if there is no area. */
  plantingResponse: Coefficient & { isAssumed: boolean };
  /** φ, the share of a surprise that reaches next year. */
  carriedShare: Coefficient;
  /** λ, of demand. Its value is null unless the price's response is significantly positive. */
  elasticity: OpenInterval;
  /** The price's response to a rise of 100 bp in the real rate, in percent, by the linearised model. */
  effect: Interval;
  /** η. Null where it is not identified. */
  supplyElasticity: number | null;
  /** The standard deviation of a harvest surprise, as a share of the trend harvest. */
  cv: number;
  /** Mean ending stocks, as a share of the trend harvest. */
  meanStock: number;
  /** The standard errors that a 95% interval spans on each side. */
  criticalValue: number;
}

export const isPositive = ({ value, standardError }: Coefficient, critical: number): boolean =>
  value > critical * standardError;

const coefficientOf = (regression: Regression): Coefficient => ({
  value: regression.slope,
  standardError: Math.sqrt(covarianceOf(regression)),
});

/**
 * Fieller's interval for λ = (θ − 1)/F: the negative values at which θ − 1 − λF does not differ significantly from 0.
 * It is bounded only if F does.
 */
function fiellerInterval(
  stored: Regression,
  price: Regression,
  critical: number,
): Omit<OpenInterval, "value"> {
  const [top, bottom, margin] = [stored.slope - 1, price.slope, critical ** 2];
  const square = bottom * bottom - margin * covarianceOf(price);
  const middle = top * bottom - margin * covarianceOf(stored, price);
  const constant = top * top - margin * covarianceOf(stored);
  const spread = Math.sqrt(middle * middle - square * constant);
  const upper = bottom > 0 && constant > 0 ? (middle + spread) / square : 0;
  return bottom > 0 && square > 0
    ? { lower: (middle - spread) / square, upper }
    : { lower: null, upper: upper < 0 ? upper : null };
}

/** The effect of 100 bp at the ends of an interval for φ. The more is carried, the further the price falls. */
export const effectsWithin = (centre: number, margin: number): Omit<Interval, "value"> => ({
  lower: rateEffect(centre + margin),
  upper: rateEffect(centre - margin),
});

export function estimatesOf(series: Detrended): Estimates {
  const { stored, price, planting, cv } = responsesOf(series);
  const critical = criticalValue(stored.degreesOfFreedom);
  const [storedShare, priceResponse] = [stored, price].map(coefficientOf);
  const plantingResponse = {
    ...(planting ? coefficientOf(planting) : assumedPlanting),
    isAssumed: !planting,
  };
  const slopes = {
    storedShare: stored.slope,
    priceResponse: price.slope,
    plantingResponse: plantingResponse.value,
  };
  const carried = carriedShare(slopes);
  const standardError = Math.sqrt(
    (survival * storedShare.standardError) ** 2 +
      plantingResponse.standardError ** 2 +
      (planting ? 2 * survival * covarianceOf(stored, planting) : 0),
  );
  const isIdentified = isPositive(priceResponse, critical);
  return {
    storedShare,
    priceResponse,
    plantingResponse,
    carriedShare: { value: carried, standardError },
    elasticity: {
      value: isIdentified ? demandElasticity(slopes) : null,
      ...fiellerInterval(stored, price, critical),
    },
    effect: { value: rateEffect(carried), ...effectsWithin(carried, critical * standardError) },
    supplyElasticity: isIdentified && carried > 0 ? supplyElasticity(slopes) : null,
    cv,
    meanStock: mean(Array.from(series.stocks)),
    criticalValue: critical,
  };
}

/** Whether the estimates fix a model: stocks and the price both answer to harvests, and some of a harvest is carried. */
export const identifiesModel = (estimates: Estimates): boolean =>
  estimates.supplyElasticity !== null &&
  estimates.storedShare.value < 1 &&
  isPositive(estimates.storedShare, estimates.criticalValue);
