import { message, option, optionsOf } from "@carryover/errors";
import { type Ar1Estimate, estimateAr1 } from "./ar1.ts";
import type { Expectations } from "./expectations.ts";
import { type PlainSeries, valuesByPeriod } from "./plain-series.ts";
import { checkPriceIndex } from "./price-index.ts";
import { parseQuarter, type QuarterlySeries, quarterName } from "./quarters.ts";
import { realRates, type Sample } from "./real-rate.ts";
import { yieldUnitDoubts } from "./yield-units.ts";

export interface RateEstimate extends Ar1Estimate {
  /** The first quarter of the sample, such as `1962Q1`. */
  from: string;
  /** The last quarter. */
  to: string;
  /** How inflation was expected. */
  expectations: Expectations;
  /** The gross annual real rate in each quarter of the sample. */
  rates: { start: string; values: number[] };
  /** Doubts about the data. */
  warnings: string[];
}

/** The AR(1) of the gross annual real rate over a sample. */
export function estimateFromSeries(
  yields: QuarterlySeries,
  cpi: QuarterlySeries,
  sample: Sample,
): RateEstimate {
  const rates = realRates(yields, cpi, sample).filter(({ inSample }) => inSample);
  const [from, to] = [rates[0].quarter, rates[rates.length - 1].quarter];
  const values = rates.map(({ rate }) => rate);
  const tooShort = `The sample has only ${rates.length} quarters, so the persistence is biased down and the standard errors are unreliable.`;
  return {
    ...estimateAr1(values, `the real rate of ${from} to ${to} from ${yields.source} and ${cpi.source}`),
    from,
    to,
    expectations: sample.expectations,
    rates: { start: from, values },
    warnings: rates.length < 40 ? [tooShort] : [],
  };
}

export interface RateOptions {
  /** Quarterly nominal yields, in percent a year. */
  yields: PlainSeries;
  /** The quarterly price index. `paper` and `real-time` expectations need 31 years of it before the sample. */
  cpi: PlainSeries;
  /** The first quarter of any plain array, such as `"1962Q1"`. */
  start?: string;
  /** Default `"paper"`. */
  expectations?: Expectations;
  /** A quarter or a year. By default the sample has every quarter for which the data give a real rate. */
  from?: string;
  to?: string;
}

/**
 * Deflates a yield by expected inflation, and fits the AR(1) of that real rate, as `carryover estimate` does.
 *
 * @example estimateRate({ yields, cpi, start: "1990Q1", expectations: "lagged" }).persistence
 */
export function estimateRate(options: RateOptions): RateEstimate {
  const { yields, cpi, start, ...sample } = optionsOf("estimateRate", options, {
    yields: undefined,
    cpi: undefined,
    start: undefined,
    expectations: "paper",
    from: "earliest",
    to: "latest",
  });
  const byQuarter = {
    yields: valuesByPeriod("yields", yields, start, parseQuarter, "percent a year"),
    cpi: valuesByPeriod("cpi", cpi, start, parseQuarter),
  };
  const doubts = [
    ...yieldUnitDoubts([...byQuarter.yields.values()], 4).map(
      (doubt) => message`In ${option("yields")}, ${doubt}`,
    ),
    ...checkPriceIndex({ label: "`cpi`", periodsPerYear: 4, values: byQuarter.cpi }),
  ];
  const quarterly = (source: keyof typeof byQuarter): QuarterlySeries => ({
    source,
    quarters: [...byQuarter[source].keys()].map(quarterName),
    values: [...byQuarter[source].values()],
  });
  const estimate = estimateFromSeries(quarterly("yields"), quarterly("cpi"), sample);
  return { ...estimate, warnings: [...doubts, ...estimate.warnings] };
}
