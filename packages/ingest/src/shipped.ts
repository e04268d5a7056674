import { advice, inputError, message, option } from "@carryover/errors";
import { results, toCsv } from "@carryover/tables";
import type { Gap } from "./period-means.ts";
import { inputTables, type QuarterlyInput } from "./rates/quarterly-input.ts";
import type { SeriesId } from "./series.ts";
import { sha256 } from "./sha256.ts";

const version = 1;

/** The contents of `data/provenance.json`. */
interface Provenance {
  version: number;
  /** Of `data/quarterly.csv`, with line feeds. */
  tableSha256: string;
  series: (QuarterlyInput["provenance"] & {
    file: string;
    fileSha256: string;
    warnings: string[];
    /** A file without them has its gaps among its warnings. */
    gaps?: Gap[];
  })[];
}

/** The text of `data/quarterly.csv` and `data/provenance.json`, from each input and the file it came from. */
export function formatShipped(inputs: { input: QuarterlyInput; fileName: string; bytes: Uint8Array }[]): {
  table: string;
  provenance: string;
} {
  const { quarterlySeries } = results;
  const table = toCsv(
    quarterlySeries.fromRows(quarterlySeries.rows(inputs.flatMap(({ input }) => inputTables(input)))),
  );
  const series = inputs.map(({ input, fileName, bytes }) => ({
    ...input.provenance,
    file: fileName,
    fileSha256: sha256(bytes),
    warnings: input.warnings.map((text) =>
      text.replace(input.source, `The shipped ${input.provenance.series}`),
    ),
    gaps: input.gaps,
  }));
  const provenance: Provenance = { version, tableSha256: sha256(table), series };
  return { table, provenance: `${JSON.stringify(provenance, null, 2)}\n` };
}

const remedy = message`Restore it, or rebuild both with npm run refresh. ${advice("data", message`To use your own data, name their folder with ${option("data")}.`)}`;

function parseProvenance(bytes: Uint8Array): Provenance {
  try {
    const provenance = JSON.parse(new TextDecoder().decode(bytes)) as Provenance;
    if (provenance.version === version && Array.isArray(provenance.series)) return provenance;
  } catch {
    // Reported below, like any other file that is not of this version.
  }
  throw inputError(message`data/provenance.json is not in version ${version} of its format. ${remedy}`);
}

/** One series of the shipped table, just as it was read from its raw file. */
export function readShipped(
  files: { table: Uint8Array; provenance: Uint8Array },
  id: SeriesId,
): QuarterlyInput {
  const { tableSha256, series } = parseProvenance(files.provenance);
  const text = new TextDecoder().decode(files.table).replace(/\r\n?/g, "\n");
  if (sha256(text) !== tableSha256) {
    throw inputError(
      message`data/quarterly.csv is not the table that data/provenance.json describes. ${remedy}`,
    );
  }
  const entry = series.find((other) => other.series === id);
  if (!entry) throw inputError(message`data/provenance.json does not list ${id}. ${remedy}`);
  const { file, fileSha256, warnings, gaps = [], ...provenance } = entry;
  const rows = text
    .split("\n")
    .map((line) => line.split(","))
    .filter(([name]) => name === id);
  return {
    source: `the shipped ${id}`,
    quarters: rows.map(([, quarter]) => quarter),
    values: rows.map(([, , value]) => Number(value)),
    gaps,
    provenance,
    warnings,
  };
}
