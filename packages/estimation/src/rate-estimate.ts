import { type Ar1Estimate, estimateAr1 } from "./ar1.ts";
import type { QuarterlySeries } from "./quarters.ts";
import { realRates, type Sample } from "./real-rate.ts";

export interface RateEstimate extends Ar1Estimate {
  from: string;
  to: string;
  warnings: string[];
}

/** The AR(1) of the gross annual real rate over a sample. */
export function estimateRate(yields: QuarterlySeries, cpi: QuarterlySeries, sample: Sample): RateEstimate {
  const rates = realRates(yields, cpi, sample).filter(({ inSample }) => inSample);
  const [from, to] = [rates[0].quarter, rates[rates.length - 1].quarter];
  const estimate = estimateAr1(
    rates.map(({ rate }) => rate),
    `the real rate of ${from} to ${to} from ${yields.source} and ${cpi.source}`,
  );
  const tooShort = `The sample has only ${rates.length} quarters, so the persistence is biased down and the standard errors are unreliable.`;
  return { ...estimate, from, to, warnings: rates.length < 40 ? [tooShort] : [] };
}
