import { inputError, message, option } from "@carryover/errors";
import { cpiReach, type Expectations, expectationNames, expectationRules } from "./expectations.ts";
import { parseQuarter, parseSampleEnd, type QuarterlySeries, quarterName } from "./quarters.ts";

export interface Sample {
  expectations: Expectations;
  /** A year, a quarter such as `1962Q1`, or `earliest`. */
  from: string;
  /** A year, a quarter such as `2022Q1`, or `latest`. */
  to: string;
}

/** The sample of the paper's estimate. */
export const paperSample: Sample = { expectations: "paper", from: "1962Q1", to: "2022Q1" };

export interface RealRate {
  quarter: string;
  /** The start of the quarter as a decimal year. */
  year: number;
  /** Percent a year. */
  nominalYield: number;
  /** A fraction a year. */
  expectedInflation: number;
  /** R = (1 + yield/100)/(1 + expected inflation), gross annual. */
  rate: number;
  inSample: boolean;
}

/** A series by quarter number. */
interface Indexed {
  source: string;
  first: number;
  last: number;
  values: Map<number, number>;
}

function indexed({ source, quarters, values }: QuarterlySeries): Indexed {
  const numbers = quarters.map((quarter) => Number(parseQuarter(quarter)));
  const byQuarter = new Map(numbers.map((quarter, at) => [quarter, values[at]]));
  return { source, first: numbers[0], last: numbers[numbers.length - 1], values: byQuarter };
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

const coverage = ({ source, first, last }: Indexed): string =>
  `${source} covers ${quarterName(first)} to ${quarterName(last)}`;

/** The sample's first and last quarters, and the widest pair that the data allow. */
function sampleBounds(yields: Indexed, cpi: Indexed, sample: Sample) {
  const { before, after } = cpiReach(sample.expectations);
  const [earliest, latest] = [
    Math.max(yields.first, cpi.first + before),
    Math.min(yields.last, cpi.last - after),
  ];
  const bound = (end: "from" | "to", word: string, widest: number): number => {
    const text = String(sample[end]);
    const quarter = text.toLowerCase() === word ? widest : parseSampleEnd(text, end);
    if (quarter !== undefined) return quarter;
    throw inputError(
      message`${option(end)} must be a year, a quarter such as 1990Q1, or "${word}"; got ${JSON.stringify(text)}.`,
    );
  };
  const [from, to] = [bound("from", "earliest", earliest), bound("to", "latest", latest)];
  const data = `${coverage(yields)} and ${coverage(cpi)}; "${sample.expectations}" expectations need the CPI from ${before} quarters before each date to ${after} after it.`;
  if (earliest > latest) {
    const remedy =
      before > 1 ? 'Give longer series, or use "lagged" expectations.' : "Give series that overlap.";
    throw inputError(`Too little history for any real rate: ${data} ${remedy}`);
  }
  const isOpen = /earliest|latest/i.test(`${sample.from}${sample.to}`);
  // An open end that falls on the wrong side means that the data are short, which the next check says.
  if (from > to && !isOpen) {
    throw inputError(`The sample must start before it ends; got ${quarterName(from)} to ${quarterName(to)}.`);
  }
  if (Math.min(from, to) < earliest || Math.max(from, to) > latest) {
    const problem = from < earliest ? "Too little history" : "The data end too early";
    throw inputError(
      message`${problem} for the sample ${quarterName(from)} to ${quarterName(to)}: ${data} Give longer series, or keep ${option("from")} and ${option("to")} within ${quarterName(earliest)} to ${quarterName(latest)}.`,
    );
  }
  return { from, to, earliest, latest };
}

/**
 * The real rate in every quarter for which the data give one. Each quarter of the sample must have one.
 *
 * @example realRates(yields, cpi, paperSample).filter(({ inSample }) => inSample)
 */
export function realRates(
  yieldSeries: QuarterlySeries,
  cpiSeries: QuarterlySeries,
  sample: Sample,
): RealRate[] {
  if (!expectationNames.includes(sample.expectations)) {
    throw inputError(
      message`${option("expectations", "Expectations")} must be one of ${expectationNames.join(", ")}; got "${sample.expectations}".`,
    );
  }
  const rule = expectationRules[sample.expectations];
  const [yields, cpi] = [indexed(yieldSeries), indexed(cpiSeries)];
  const { from, to, earliest, latest } = sampleBounds(yields, cpi, sample);
  return range(earliest, latest).flatMap((t) => {
    const [quarter, inSample] = [quarterName(t), t >= from && t <= to];
    const lookUp = ({ source, values }: Indexed, at: number): number => {
      const value = values.get(at);
      if (value !== undefined || !inSample) return value ?? Number.NaN;
      throw inputError(
        `${source} has no observation in ${quarterName(at)}, a missing quarter that the real rate of ${quarter} needs. Add it, or choose a sample that does without it.`,
      );
    };
    const nominalYield = lookUp(yields, t);
    const inflation = range(t + rule.first, t + rule.last).map(
      (at) => lookUp(cpi, at + 4) / lookUp(cpi, at) - 1,
    );
    if (Number.isNaN(nominalYield) || inflation.some(Number.isNaN)) return [];
    const expectedInflation = rule.expect(inflation);
    const rate = (1 + nominalYield / 100) / (1 + expectedInflation);
    if (rate > 0 && Number.isFinite(rate)) {
      return [{ quarter, year: t / 4, nominalYield, expectedInflation, rate, inSample }];
    }
    if (!inSample) return [];
    throw inputError(
      `${cpi.source} gives an expected inflation of ${(100 * expectedInflation).toFixed(0)}% in ${quarter}. Look for a mistyped value or a change of base year.`,
    );
  });
}
