import { inputError, message, option, requireInRange } from "@carryover/errors";
import { extent } from "@carryover/numerics";
import { listed } from "@carryover/text";

/** A line of a balance sheet. A marketing year is numbered by the calendar year in which it starts. */
export interface YearlySeries {
  values: Map<number, number>;
  unit?: string;
  /** The years that the source marks as projected. */
  projections?: number[];
}

/** Samples shorter than `least` are refused, and those shorter than `wanted` get a flag. */
export const sampleYears = { least: 25, wanted: 40, most: 300 };

export const yearRange = { integer: true, min: 0, max: 9999 } as const;

interface Sources {
  production: YearlySeries;
  stocks: YearlySeries;
  hasPrice(year: number): boolean;
  /** What a year without a price lacks, such as "prices of November to April". */
  priceName: string;
  from?: number;
  to?: number;
}

export const yearsText = (years: number[]): string =>
  years.length > 2 && years[years.length - 1] - years[0] === years.length - 1
    ? `${years[0]} to ${years[years.length - 1]}`
    : listed(years.map(String), 5);

const yearsFrom = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(last - first + 1, 0) }, (_, at) => first + at);

/** The longest run of years within `from` and `to` that has everything, and a sentence on each reason to leave some out. */
export function chooseYears(sources: Sources): { years: number[]; leftOut: string[] } {
  const { production, stocks, hasPrice, priceName, from, to } = sources;
  for (const [name, year] of Object.entries({ from, to }))
    if (year !== undefined) requireInRange(name, year, yearRange);
  if (from !== undefined && to !== undefined && from > to)
    throw inputError(message`${option("from")} is ${from}, which is later than ${option("to")}, ${to}.`);
  const projected = new Set([production, stocks].flatMap(({ projections = [] }) => projections));
  const faults: [reason: string, applies: (year: number) => boolean][] = [
    ["no figure for production", (year) => !production.values.has(year)],
    ["no figure for ending stocks", (year) => !stocks.values.has(year)],
    ["only a projection", (year) => projected.has(year)],
    [`no ${priceName}`, (year) => !hasPrice(year)],
  ];
  const faultOf = (year: number): string | undefined => faults.find(([, applies]) => applies(year))?.[0];
  const byFault = (years: number[]): [reason: string, years: string][] =>
    faults.flatMap(([reason]) => {
      const own = years.filter((year) => faultOf(year) === reason);
      return own.length > 0 ? [[reason, yearsText(own)]] : [];
    });
  const described = (years: number[]): string =>
    byFault(years)
      .map(([reason, own]) => `${reason} for ${own}`)
      .join(", and ");

  const [first, last] = extent([...production.values.keys(), ...stocks.values.keys()]);
  const asked = yearsFrom(from ?? first, to ?? last);
  const [start, end] = extent(asked.filter((year) => !faultOf(year)));
  const years = start <= end ? yearsFrom(start, end) : [];
  const gaps = years.filter(faultOf);
  if (gaps.length > 0) {
    throw inputError(
      message`The sample has a gap: there is ${described(gaps)}. Fill it in, or keep it out with ${option("from")} or ${option("to")}.`,
    );
  }
  const unused = asked.filter((year) => year < start || year > end);
  if (years.length < sampleYears.least) {
    const count =
      years.length === 0
        ? "No year has"
        : `Only ${years.length} ${years.length === 1 ? "year has" : "years have"}`;
    const why = unused.length > 0 ? ` There is ${described(unused)}.` : "";
    throw inputError(
      `${count} production, ending stocks and a price${years.length > 0 ? `: ${yearsText(years)}` : ""}. That is too few: a calibration needs ${sampleYears.least} years, and ${sampleYears.wanted} to be reliable.${why}`,
    );
  }
  if (years.length > sampleYears.most)
    throw inputError(
      message`The sample has ${years.length} years, and the limit is ${sampleYears.most}. Shorten it with ${option("from")}.`,
    );
  return {
    years,
    leftOut: byFault(unused).map(
      ([reason, own]) => `The sample leaves out ${own}, for which there is ${reason}.`,
    ),
  };
}
