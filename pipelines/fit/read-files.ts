import { basename } from "node:path";
import { CarryoverError, inputError, inTermsOf } from "@carryover/errors";
import {
  grossRealRates,
  onCalendar,
  type ReadOptions,
  readInputFile,
  readingOf,
  readSeries,
  type Selection,
  type Series,
} from "@carryover/ingest";

/** How to read the file of the deflator, and that of the rates. */
type Selections = {
  [Name in keyof Selection as `${"deflator" | "rates"}${Capitalize<Name>}`]?: Selection[Name];
};

/** The user's own files. Without a `deflator`, `deflatorColumn` names a series beside the prices. */
export interface SampleFiles extends Selection, Selections {
  prices: string;
  deflator?: string;
  /** A real rate in percent a year. */
  rates?: string;
}

/** The deflator, from the rows of the prices. In a long table it may be a series that one condition leaves out. */
async function readBeside(
  bytes: Uint8Array,
  fileName: string,
  { where = [], ...options }: ReadOptions,
): Promise<Series> {
  // Only its column has an option of its own.
  const advised = (text: string): string =>
    inTermsOf(text, (name) => (name === "column" ? "deflatorColumn" : name));
  let refusal: CarryoverError | undefined;
  for (const conditions of [where, ...where.map((_, at) => where.toSpliced(at, 1))]) {
    try {
      const series = await readSeries(bytes, fileName, { ...options, where: conditions });
      return { ...series, warnings: series.warnings.map(advised) };
    } catch (error) {
      if (!(error instanceof CarryoverError)) throw error;
      refusal ??= inputError(advised(error.message));
    }
  }
  throw refusal;
}

/** Reads the prices, and any deflator and rates, in a form that can be averaged by period. The rates are gross. */
export async function readFiles(
  files: SampleFiles,
): Promise<{ prices: Series; deflator?: Series; rates?: Series; readings: string[] }> {
  const { column, where, decimal } = files;
  const optionsFor = (kind: "deflator" | "rates"): ReadOptions => ({
    column: files[`${kind}Column`],
    where: files[`${kind}Where`],
    decimal: files[`${kind}Decimal`],
    role: kind,
    isRate: kind === "rates",
  });
  async function readOwn(kind: "deflator" | "rates"): Promise<Series | undefined> {
    const path = files[kind];
    return path === undefined ? undefined : readSeries(readInputFile(path), basename(path), optionsFor(kind));
  }
  for (const kind of ["deflator", "rates"] as const) {
    const choices =
      kind === "rates" ? (["column", "where", "decimal"] as const) : (["where", "decimal"] as const);
    const stray = choices.find((choice) => optionsFor(kind)[choice] !== undefined);
    if (stray && files[kind] === undefined)
      throw inputError(
        `--${kind}-${stray} says how to read a file, but none was given. Name it with --${kind}.`,
      );
  }
  const [bytes, fileName] = [readInputFile(files.prices), basename(files.prices)];
  const prices = await readSeries(bytes, fileName, { column, where, decimal });
  const deflator =
    files.deflator === undefined && files.deflatorColumn !== undefined
      ? await readBeside(bytes, fileName, { column: files.deflatorColumn, where, decimal })
      : await readOwn("deflator");
  const rates = await readOwn("rates");
  const readings = [prices, deflator, rates].filter((series) => !!series).map(readingOf);
  const until = `${prices.dates[prices.dates.length - 1].slice(0, 4)}-12-31`;
  return {
    prices: onCalendar(prices),
    deflator: deflator && onCalendar(deflator),
    rates: rates && onCalendar(grossRealRates(rates), { isRate: true, until }),
    readings,
  };
}
