// The sum of a long table's series, such as those of every country, and the ways in which it can mislead.
import { inputError } from "@carryover/errors";
import { listed } from "@carryover/text";
import { simplified } from "../read/sheet.ts";
import type { Series } from "../series.ts";

export interface Member {
  name: string;
  series: Series;
}

/** A doubt about some years of a sum. It matters only to a sample that spans them. */
export interface Doubt {
  /** A sample is touched if it starts before `until` and ends after `since`. */
  since: number;
  until: number;
  message: string;
}

const europeanUnion =
  "austria|belgium|belgium luxembourg|bulgaria|croatia|cyprus|czechia|czech republic|denmark|estonia|finland|france|germany|greece|hungary|ireland|italy|latvia|lithuania|luxembourg|malta|netherlands|poland|portugal|romania|slovakia|slovenia|spain|sweden";

const sovietUnion =
  "russia|russian federation|ukraine|belarus|kazakhstan|uzbekistan|kyrgyzstan|tajikistan|turkmenistan|moldova|georgia|armenia|azerbaijan";

/** The names of aggregates, each with the names of what it holds. */
const aggregates: [whole: RegExp, parts: RegExp][] = [
  [/^(world|global|(grand |world )?total|all( countries)?)$/, /./],
  [
    /^((north|south|central|latin|east|west|sub saharan|southeast) )?(africa|americas?|asia|europe|oceania)$(?<!^south africa)/,
    /./,
  ],
  [/^(european union|eu)( ?\d+)?$/, new RegExp(String.raw`^(${europeanUnion}|(european union|eu)( ?\d+)?)$`)],
  [/soviet|^(ussr|fsu)\b/, new RegExp(`^(${sovietUnion})$`)],
];

/** Members who join or leave with more than this share of the total make it jump. */
const notableShare = 0.05;

const yearOf = (date: string): number => Number(date.slice(0, 4));

interface Counted {
  name: string;
  values: Map<number, number>;
  /** The years from its first figure other than zero to its last, since tables fill the others with zeros. */
  first: number;
  last: number;
}

function counted({ name, series }: Member): Counted[] {
  const values = new Map(series.dates.map((date, at) => [yearOf(date), series.values[at]]));
  const years = [...values.keys()].filter((year) => values.get(year) !== 0);
  return years.length === 0 ? [] : [{ name, values, first: years[0], last: years[years.length - 1] }];
}

const totalOf = (members: Counted[], year: number): number =>
  members.reduce((total, { values }) => total + (values.get(year) ?? 0), 0);

const namesBySize = (members: Counted[], year: number): string =>
  listed(members.toSorted((a, b) => totalOf([b], year) - totalOf([a], year)).map(({ name }) => name));

/** An aggregate is known by its name, or else by being the sum of all the others. */
function overlaps(members: Counted[], totals: Map<number, number>, subject: string): Doubt[] {
  return members.flatMap((whole) => {
    const years = [...whole.values.keys()].filter((year) => whole.values.get(year));
    const isHalf = (year: number): boolean =>
      Math.abs(totalOf([whole], year) / Number(totals.get(year)) - 0.5) < 0.002;
    const isTotal = members.length > 2 && years.length > 2 && years.every(isHalf);
    const held = isTotal ? /./ : aggregates.find(([name]) => name.test(simplified(whole.name)))?.[1];
    const parts = members.filter((part) => part !== whole && held?.test(simplified(part.name)));
    const shared = years.filter((year) => totalOf(parts, year) !== 0);
    if (shared.length === 0) return [];
    const [first, last] = [shared[0], shared[shared.length - 1]];
    const beside = namesBySize(
      parts.filter(({ values }) => shared.some((year) => values.get(year))),
      last,
    );
    const message = `${subject} has "${whole.name}" beside ${beside} from ${first} to ${last}, and so may count them twice. Take either the aggregate or its members out of the file.`;
    return { since: first - 1, until: last + 1, message };
  });
}

function jumps(members: Counted[], totals: Map<number, number>, subject: string): Doubt[] {
  const isIn = ({ values, first, last }: Counted, year: number): boolean =>
    year >= first && year <= last && values.has(year);
  return [...totals].flatMap(([year, total]) => {
    if (!totals.has(year - 1)) return [];
    const joining = members.filter((member) => isIn(member, year) && !isIn(member, year - 1));
    const leaving = members.filter((member) => isIn(member, year - 1) && !isIn(member, year));
    // A country that only changes its name, or splits, leaves and joins at once.
    const share =
      (totalOf(joining, year) - totalOf(leaving, year - 1)) / Math.max(total, Number(totals.get(year - 1)));
    if (!(Math.abs(share) > notableShare)) return [];
    const change =
      share > 0 ? `gains ${namesBySize(joining, year)}` : `loses ${namesBySize(leaving, year - 1)}`;
    const message = `${subject} jumps in ${year}, when it ${change}, with ${Math.round(100 * Math.abs(share))}% of the total. The years before and after do not cover the same market.`;
    return { since: year - 1, until: year, message };
  });
}

/** Adds up yearly series. A year is a projection, or an estimate, if it is one for any member. */
export function sumOf(members: Member[], what: string): { series: Series; doubts: Doubt[] } {
  const all = members.map(({ series }) => series);
  const [{ source, unit, marketingYear }] = all;
  const other = members.find(({ series }) => series.unit !== unit);
  if (other) {
    throw inputError(
      `${source} has ${what} in "${unit ?? "no unit"}" for ${members[0].name} and in "${other.series.unit ?? "no unit"}" for ${other.name}, so they cannot be added up.`,
    );
  }
  const lines = new Map(all.flatMap(({ dates, lines }) => dates.map((date, at) => [date, lines[at]])));
  const dates = [...lines.keys()].sort();
  const present = members.flatMap(counted);
  const totals = new Map(dates.map(yearOf).map((year) => [year, totalOf(present, year)]));
  const subject = `The sum of ${what} in ${source}`;
  return {
    series: {
      source,
      name: what,
      frequency: "annual",
      dates,
      values: [...totals.values()],
      lines: dates.map((date) => Number(lines.get(date))),
      unit,
      marketingYear,
      estimates: [...new Set(all.flatMap(({ estimates = [] }) => estimates))].sort(),
      projections: [...new Set(all.flatMap(({ projections = [] }) => projections))].sort(),
      warnings: [...new Set(all.flatMap(({ warnings }) => warnings))].slice(0, 5),
    },
    doubts: [...overlaps(present, totals, subject), ...jumps(present, totals, subject)],
  };
}
