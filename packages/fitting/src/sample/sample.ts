import { inputError, message, option } from "@carryover/errors";
import { cpiReach, type Expectations, periodName, type Sampling } from "@carryover/estimation";
import { checkObservations, type FitProblem, rateMoves, withConstantRate } from "../problem/problem.ts";
import { type CheckedSettings, checkSettings, type FitSettings } from "../problem/settings.ts";
import { specificationOf } from "../problem/specification.ts";
import { checkDeflator, rateUnitWarnings } from "./data-warnings.ts";
import { samplePeriods } from "./periods.ts";
import { expectedRateProcess } from "./rate-process.ts";
import { coarsened, refined, type TimeSeries } from "./time-series.ts";

/** The series of a fit, each over all the periods that it has. The fit has the frequency of the prices. */
export interface FitData {
  name: string;
  source: string;
  /** Of the prices, as their file writes it. */
  unit?: string;
  prices: TimeSeries;
  /** How the prices were taken from a finer series, if they were. */
  sampling?: Sampling;
  /**
   * With `rebase`, real prices are those of the sample's last period. `original` is the finer series that it was taken
   * from, in which a small jump shows more clearly.
   */
  deflator?: TimeSeries & { name: string; rebase: boolean; original?: TimeSeries };
  /** Gross annual: a series, or a constant. */
  rates: TimeSeries | number;
  /** How `rates` expect inflation, if that is known, and the same rates with real-time expectations. */
  expectations?: Expectations;
  realTimeRates?: TimeSeries;
  /**
   * Whether the rate's process is estimated only on the rates up to the sample's end. By default it comes from all the
   * rates that there are, so that it does not shift with the sample of prices.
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
  /** The keys that `set` fixed, such as `demand.form=isoelastic`, but for those that have an option of their own. */
  set: string[];
}

/** A fit that is ready for its searches. It is plain JSON. */
export interface FitSample {
  problem: FitProblem;
  /** The same with the real-time rate, if the problem's own rate uses later prices. */
  realTime?: FitProblem;
  settings: CheckedSettings;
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
export function fitSample(data: FitData, given: FitSettings): FitSample {
  const { prices, deflator, rates, sampling = null, expectations = null, realTimeRates } = data;
  const { periodsPerYear } = prices;
  const settings = checkSettings(given, typeof rates === "number");
  if (typeof data.name !== "string" || data.name.trim() === "")
    throw inputError(message`${option("name")} is empty. Give a name, or leave the option out.`);

  const byPeriod = (series: TimeSeries | number): TimeSeries | number =>
    typeof series === "number" ? series : refined(coarsened(series, periodsPerYear), periodsPerYear);
  const deflators =
    deflator && refined(coarsened(deflator, periodsPerYear, data.sampling), periodsPerYear, true);
  const allSeries = [prices, deflators, byPeriod(rates)].filter((series) => typeof series === "object");
  const numbers = samplePeriods(allSeries, data, periodsPerYear);
  const periods = numbers.map((period) => periodName(period, periodsPerYear));
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  const deflatorWarnings = deflator
    ? checkDeflator({ ...deflator, ...deflator.original }, { first, last, periodsPerYear })
    : [];
  data.checkValues?.(first, last);
  const along = (series: TimeSeries | number): number[] =>
    numbers.map((period) => (typeof series === "number" ? series : Number(series.values.get(period))));
  const [nominal, index] = [along(prices), along(deflators ?? 1)];
  const base = deflator?.rebase ? index[index.length - 1] : 1;
  const real = nominal.map((price, t) => (price * base) / index[t]);
  const processOf = (series: TimeSeries | number): ReturnType<typeof expectedRateProcess> =>
    expectedRateProcess(series, {
      states: settings.states,
      periodsPerYear,
      last: data.withoutHindsight ? last : Infinity,
    });
  const problemWith = (series: TimeSeries | number): FitProblem => {
    const observations = { prices: real, rates: along(byPeriod(series)) };
    checkObservations(observations);
    return { ...observations, ...specificationOf(settings, processOf(series).rate, periodsPerYear) };
  };
  const problem = problemWith(rates);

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
    rateSource: processOf(rates).source,
    expectations,
    set: [...settings.set],
  };
  const realTime = isCompared ? problemWith(realTimeRates) : undefined;
  const warnings = [...deflatorWarnings, ...rateUnitWarnings(problem.rates)];
  return { problem, realTime, settings, labels, sampling, first, periods, nominal, warnings };
}

export interface NamedProblem {
  /** What sets the names of its stages apart. */
  prefix: string;
  problem: FitProblem;
  /** Whether it is only compared with, so that it needs a maximum and no intervals. */
  isComparison: boolean;
}

/** The problems that a fit must search: its own first, and then those that it is compared with. */
export function problemsOf({ problem, realTime }: FitSample): NamedProblem[] {
  const own = { prefix: "", problem, isComparison: false };
  const others = realTime ? [{ prefix: "real-time-", problem: realTime, isComparison: true }] : [];
  return [own, ...others].flatMap((named) => {
    if (!rateMoves(named.problem)) return named;
    const constant = withConstantRate(named.problem);
    return [named, { prefix: `${named.prefix}constant-`, problem: constant, isComparison: true }];
  });
}
