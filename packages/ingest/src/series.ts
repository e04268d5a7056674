export type Frequency = "daily" | "weekly" | "monthly" | "quarterly" | "annual" | "irregular";

/** From the finest. `days` is the range of the usual distance between two dates. */
export const frequencies: Record<Frequency, { perYear: number; days: [number, number]; months?: number }> = {
  daily: { perYear: 250, days: [1, 4] },
  weekly: { perYear: 52, days: [5, 9] },
  monthly: { perYear: 12, days: [26, 35], months: 1 },
  quarterly: { perYear: 4, days: [85, 97], months: 3 },
  annual: { perYear: 1, days: [360, 371], months: 12 },
  // Dated by its changes, as a policy rate is. A value holds on every day until the next.
  irregular: { perYear: 365, days: [1, Number.POSITIVE_INFINITY] },
};

/** A time series in the one form that every way of saving it leads to. */
export interface Series {
  /** The file, with its sheet or member if it has several. */
  source: string;
  /** What the file calls the series. */
  name: string;
  /** The series of the replication that the file's own labels identify, if any. */
  identity?: SeriesId;
  frequency: Frequency;
  /** YYYY-MM-DD, rising. A month, quarter or year is dated by its first day, and a marketing year by 1 January of its first year. */
  dates: string[];
  /** One for each date. Missing observations are left out. */
  values: number[];
  /** The line or row of each observation. */
  lines: number[];
  /** As the file writes it, such as "million bushels". */
  unit?: string;
  /** Present if the file counts in marketing, crop or fiscal years. `firstMonth` is 1 to 12, where the file shows it. */
  marketingYear?: { firstMonth?: number };
  /** The dates of the values that the file marks as estimated or provisional. */
  estimates?: string[];
  /** The dates of the values that it marks as projected. */
  projections?: string[];
  warnings: string[];
}

/** A sentence that gives the first and the last observation. */
export function readingOf({ source, name, frequency, dates, values }: Series): string {
  const observation = (at: number): string => `${values.at(at)} on ${dates.at(at)}`;
  return `Read ${name} from ${source}: ${dates.length} ${frequency} values, from ${observation(0)} to ${observation(-1)}.`;
}

export const seriesIds = ["DGS1", "TB3MS", "CPIAUCNS"] as const;

/** FRED's name for one of the series of the replication. */
export type SeriesId = (typeof seriesIds)[number];

interface CatalogueEntry {
  title: string;
  publisher: string;
  kind: "yield" | "cpi";
  /** The precision at which FRED publishes it, and its quarterly means. */
  decimals: number;
  /** The publisher's own code. */
  code: string;
}

const board = "Board of Governors of the Federal Reserve System (H.15)";

export const catalogue: Record<SeriesId, CatalogueEntry> = {
  DGS1: {
    title: "One-year Treasury yield at constant maturity, percent a year",
    publisher: board,
    kind: "yield",
    decimals: 2,
    code: "RIFLGFCY01_N.B",
  },
  TB3MS: {
    title: "Three-month Treasury bill rate in the secondary market, percent a year",
    publisher: board,
    kind: "yield",
    decimals: 2,
    code: "RIFSGFSM03_N.M",
  },
  CPIAUCNS: {
    title: "Consumer price index for all urban consumers, all items, not seasonally adjusted",
    publisher: "U.S. Bureau of Labor Statistics",
    kind: "cpi",
    decimals: 3,
    code: "CUUR0000SA0",
  },
};
