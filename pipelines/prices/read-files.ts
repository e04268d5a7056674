import { basename } from "node:path";
import { CarryoverError, inputError, inTermsOf } from "@carryover/errors";
import {
  onCalendar,
  type ReadOptions,
  readInputFile,
  readingOf,
  readSeries,
  type Selection,
  type Series,
} from "@carryover/ingest";

/** A further file, named by the flag `--KIND`, and how to read it: `--KIND-column`, `--KIND-where` and `--KIND-decimal`. */
export type NamedFile<Kind extends string> = { [Name in Kind]?: string } & {
  [Name in keyof Selection as `${Kind}${Capitalize<Name>}`]?: Selection[Name];
};

/** The user's prices and deflator. Without a `deflator`, `deflatorColumn` names a series beside the prices. */
export interface PriceFiles extends Selection, NamedFile<"deflator"> {
  prices: string;
}

function selectionOf<Kind extends string>(files: NamedFile<Kind>, kind: Kind): ReadOptions {
  const flags = files as Record<string, never>;
  return {
    column: flags[`${kind}Column`],
    where: flags[`${kind}Where`],
    decimal: flags[`${kind}Decimal`],
    role: kind,
  };
}

function refuseStray(kind: string, choice: string | undefined): void {
  if (choice !== undefined)
    throw inputError(
      `--${kind}-${choice} says how to read a file, but none was given. Name it with --${kind}.`,
    );
}

/** The series in the file of `--KIND`, if there is one. Errors and warnings name that file's own flags. */
export async function readNamedFile<Kind extends string>(
  files: NamedFile<Kind>,
  kind: Kind,
  options: ReadOptions = {},
): Promise<Series | undefined> {
  const [path, selection] = [(files as Record<string, string | undefined>)[kind], selectionOf(files, kind)];
  if (path === undefined) {
    refuseStray(
      kind,
      (["column", "where", "decimal"] as const).find((choice) => selection[choice] !== undefined),
    );
    return undefined;
  }
  return readSeries(readInputFile(path), basename(path), { ...selection, ...options });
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

/** The user's deflator, if there is one. `priceBytes` are those of the file of the prices, which may be a pipe. */
export async function readDeflator(
  files: Omit<PriceFiles, "column">,
  priceBytes: Uint8Array,
): Promise<Series | undefined> {
  if (files.deflator !== undefined || files.deflatorColumn === undefined)
    return readNamedFile(files, "deflator");
  const [own, { where, decimal }] = [selectionOf(files, "deflator"), files];
  refuseStray(
    "deflator",
    (["where", "decimal"] as const).find((choice) => own[choice] !== undefined),
  );
  return readBeside(priceBytes, basename(files.prices), { column: own.column, where, decimal });
}

/** Reads one series of prices and any deflator, in a form that can be averaged by period. `readings` say what was read. */
export async function readPrices(
  files: PriceFiles,
): Promise<{ prices: Series; deflator?: Series; readings: string[] }> {
  const { column, where, decimal } = files;
  const bytes = readInputFile(files.prices);
  const prices = await readSeries(bytes, basename(files.prices), { column, where, decimal });
  const deflator = await readDeflator(files, bytes);
  return {
    prices: onCalendar(prices),
    deflator: deflator && onCalendar(deflator),
    readings: [prices, deflator].filter((series) => !!series).map(readingOf),
  };
}
