import { inputError, optionsOf, requireInRange } from "@carryover/errors";
import { cpiReach, type Expectations, periodName, type Sampling } from "@carryover/estimation";
import { beliefs } from "./beliefs.ts";
import { checkDeflator, rateUnitWarnings } from "./data-warnings.ts";
import { samplePeriods } from "./periods.ts";
import { checkProblem, type FitProblem, fitRanges, type Setting, withConstantRate } from "./problem.ts";
import { coarsened, refined, type Track } from "./tracks.ts";
import type { Trend } from "./trend.ts";

/** What to estimate, and how. */
export interface FitSettings {
  /** Default `"log-linear"`. */
  trend?: Trend;
  /** The harvest's coefficient of variation, which prices cannot identify. Default 0.05. */
  cv?: number;
  /** δ a period. Default 0. */
  depreciation?: Setting;
  /** k as a share of the price level. Default `"estimate"`, or 0 if δ is estimated. */
  relativeCost?: Setting;
  /** α. Default 0. */
  exposure?: Setting;
  /** Rate states. Default: from 9 to 21, enough to span the rates. */
  states?: number;
  /** Starting points of the search. Default 6. */
  starts?: number;
}

export const modelDefaults = {
  cv: 0.05,
  depreciation: 0,
  relativeCost: undefined,
  exposure: 0,
  states: undefined,
  starts: 6,
} as const;

export const defaultSettings = { trend: "log-linear", ...modelDefaults } as const;

/** The series of a fit, each over all the periods that it has. The fit has the frequency of the prices. */
export interface FitData {
  name: string;
  source: string;
  prices: Track;
  /** How the prices were taken from a finer series, if they were. */
  sampling?: Sampling;
  /**
   * With `rebase`, real prices are those of the sample's last period. `original` is the finer series that it was taken
   * from, in which a small jump shows more clearly.
   */
  deflator?: Track & { name: string; rebase: boolean; original?: Track };
  /** Gross annual: a series, or a constant. */
  rates: Track | number;
  /** How `rates` expect inflation, if that is known, and the same rates with real-time expectations. */
  expectations?: Expectations;
  realTimeRates?: Track;
  /**
   * Whether storers' beliefs rest only on the rates up to the sample's end. By default they come from all the rates
   * that there are, so that they do not shift with the sample of prices.
   */
  withoutHindsight?: boolean;
  /** Whether the sample is only of use if it keeps its last period, as for a forecast. */
  needsLatest?: boolean;
  from?: string;
  to?: string;
  /** Called once the sample's periods are known, by a caller who can say more about a bad value than its position. */
  checkValues?(first: number, last: number): void;
}

/** Where a problem's numbers came from, in words. */
export interface SampleLabels {
  name: string;
  source: string;
  /** How prices were made real, such as "deflated by the CPI to prices of 2025Q3". */
  deflation: string;
  /** Where the rate came from. */
  rateSource: string;
  /** How the rate expects inflation. Null for a constant rate, and for one that was given as it is. */
  expectations: Expectations | null;
}

/** A fit that is ready for its searches. It is plain JSON. */
export interface FitSample {
  problem: FitProblem;
  /** The same with the real-time rate, if the problem's own knows the future. */
  realTime?: FitProblem;
  starts: number;
  labels: SampleLabels;
  sampling: Sampling | null;
  /** The number of the first period. */
  first: number;
  /** Such as `1962Q1`, `1962M01` or `1962`. */
  periods: string[];
  /** The prices before deflating. */
  nominal: number[];
  /** Doubts about the data. */
  warnings: string[];
}

/** Lines the prices up with their deflator and the real rate, and checks that the result can be fitted. */
export function fitSample(data: FitData, settings: FitSettings): FitSample {
  const { prices, deflator, rates, sampling = null, expectations = null, realTimeRates } = data;
  const { periodsPerYear } = prices;
  const { states, starts, ...model } = optionsOf("fit", settings, defaultSettings);
  const { relativeCost = model.depreciation === "estimate" ? 0 : "estimate" } = model;
  requireInRange("starts", starts, fitRanges.starts);
  if (states !== undefined) requireInRange("states", states, fitRanges.states);
  if (typeof data.name !== "string" || data.name.trim() === "")
    throw inputError("`name` is empty. Give a name, or leave the option out.");

  const byPeriod = (track: Track | number): Track | number =>
    typeof track === "number" ? track : refined(coarsened(track, periodsPerYear), periodsPerYear);
  const deflators =
    deflator && refined(coarsened(deflator, periodsPerYear, data.sampling), periodsPerYear, true);
  const tracks = [prices, deflators, byPeriod(rates)].filter((track) => typeof track === "object");
  const numbers = samplePeriods(tracks, data, periodsPerYear);
  const periods = numbers.map((period) => periodName(period, periodsPerYear));
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  const deflatorWarnings = deflator
    ? checkDeflator({ ...deflator, ...deflator.original }, { first, last, periodsPerYear })
    : [];
  data.checkValues?.(first, last);
  const along = (track: Track | number): number[] =>
    numbers.map((period) => (typeof track === "number" ? track : Number(track.values.get(period))));
  const [nominal, index] = [along(prices), along(deflators ?? 1)];
  const base = deflator?.rebase ? index[index.length - 1] : 1;
  const real = nominal.map((price, t) => (price * base) / index[t]);
  const beliefsIn = (track: Track | number): ReturnType<typeof beliefs> => {
    return beliefs(track, { states, periodsPerYear, last: data.withoutHindsight ? last : Infinity });
  };
  const problemWith = (track: Track | number): FitProblem => {
    const { rate } = beliefsIn(track);
    return { prices: real, rates: along(byPeriod(track)), periodsPerYear, rate, ...model, relativeCost };
  };
  const problem = problemWith(rates);
  checkProblem(problem);

  const isCompared =
    expectations &&
    cpiReach(expectations).after > 0 &&
    realTimeRates &&
    !along(byPeriod(realTimeRates)).some(Number.isNaN);
  const inPricesOf = `deflated by ${deflator?.name} to prices of ${periods[periods.length - 1]}`;
  const labels = {
    name: [...data.name.trim()].slice(0, 100).join(""),
    source: data.source,
    deflation: !deflator ? "taken as real" : deflator.rebase ? inPricesOf : `divided by ${deflator.name}`,
    rateSource: beliefsIn(rates).source,
    expectations,
  };
  const realTime = isCompared ? problemWith(realTimeRates) : undefined;
  const warnings = [...deflatorWarnings, ...rateUnitWarnings(problem.rates)];
  return { problem, realTime, starts, labels, sampling, first, periods, nominal, warnings };
}

export interface NamedProblem {
  /** What sets the names of its stages apart. */
  prefix: string;
  problem: FitProblem;
  /** Whether it is only compared with, so that its peak is wanted and no intervals. */
  isRival: boolean;
}

/** The problems that a fit must search: its own first, and then its rivals. */
export function problemsOf({ problem, realTime }: FitSample): NamedProblem[] {
  const own = { prefix: "", problem, isRival: false };
  const others = realTime ? [{ prefix: "real-time-", problem: realTime, isRival: true }] : [];
  return [own, ...others].flatMap((named) => {
    if (named.problem.rate.sd === 0) return named;
    const constant = withConstantRate(named.problem);
    return [named, { prefix: `${named.prefix}constant-`, problem: constant, isRival: true }];
  });
}
