import { priceQuantile } from "../densities.ts";
import { type RateEffectRange, rateEffectOf } from "../library/rate-effect.ts";
import { byPercentile } from "../percentiles.ts";
import type { OutlookResult } from "./document.ts";
import { monthName, monthsFrom } from "./months.ts";
import { outlookForecasters, recordOf } from "./record.ts";
import type { OutlookSample } from "./sample.ts";
import { verdictsOn } from "./verdicts.ts";

/** The outlook from a sample's last month, with its track record. */
export function reportOutlook(sample: OutlookSample): OutlookResult {
  const { name, unit, sampling, first, prices, horizon, inflation, deflation } = sample;
  const [last, price] = [first + prices.length - 1, prices[prices.length - 1]];
  let rateEffect!: RateEffectRange;
  const { mixture } = outlookForecasters(sampling, (masses) => {
    rateEffect = rateEffectOf(masses);
  });
  const densities = mixture.estimate({ prices })({ prices }, monthsFrom(1, horizon));
  const quantiles = byPercentile((at) => [
    price,
    ...densities.map((density) => priceQuantile(density, Number(at) / 100, price)),
  ]);
  const inflated = (months: number): number => (1 + (inflation?.rate ?? 0)) ** (months / 12);
  /** `realOf` gives the real price to exceed in each month. */
  const chances = (realOf: (months: number) => number): number[] => [
    Number(price > realOf(0)),
    ...densities.map((density, before) => 1 - density.cdf(Math.log(realOf(before + 1)))),
  ];
  const { record, pastBands } = recordOf(sample);
  return {
    name,
    unit,
    sampling,
    from: monthName(last),
    price,
    periods: monthsFrom(last, last + horizon).map(monthName),
    quantiles,
    nominal: byPercentile((at) => quantiles[at].map((real, months) => real * inflated(months))),
    inflation,
    deflation,
    above: sample.above.map((threshold) => ({
      price: threshold,
      real: chances(() => threshold),
      nominal: chances((months) => threshold / inflated(months)),
    })),
    rateEffect,
    record,
    warnings: [
      ...sample.warnings,
      ...verdictsOn(record).flatMap(({ isAdverse, sentence }) => (isAdverse ? sentence : [])),
    ],
    history: prices.map((real, t) => ({ period: monthName(first + t), price: real })),
    pastBands,
  };
}
