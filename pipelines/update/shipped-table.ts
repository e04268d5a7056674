import { basename } from "node:path";
import { inputError, inTermsOf } from "@carryover/errors";
import {
  formatShipped,
  type QuarterlyInput,
  readInputFile,
  readQuarterlyInput,
  readShipped,
  seriesIds,
} from "@carryover/ingest";
import { listed } from "@carryover/text";
import { findDataFiles, shippedFiles } from "../data/folder.ts";

export interface ShippedTable {
  inputs: QuarterlyInput[];
  /** The text of each file, by its path in the checkout. */
  files: Record<string, string>;
  warnings: string[];
}

/** The shipped table and its provenance, made from a folder or zip with all three series. */
export async function shippedTableFrom(folder: string): Promise<ShippedTable> {
  const paths = await findDataFiles(folder, seriesIds);
  const sources = await Promise.all(
    seriesIds.map(async (id) => {
      const path = String(paths[id]);
      const [bytes, fileName] = [readInputFile(path), basename(path)];
      const input = await readQuarterlyInput(bytes, fileName, id);
      // These warnings are stored, and shown by commands that cannot follow their advice.
      const warnings = input.warnings.map((warning) => inTermsOf(warning, () => undefined));
      return { bytes, fileName, input: { ...input, warnings } };
    }),
  );
  const { table, provenance } = formatShipped(sources);
  const inputs = sources.map(({ input }) => input);
  return {
    inputs,
    files: { "data/quarterly.csv": table, "data/provenance.json": provenance },
    warnings: inputs.flatMap(({ warnings }) => warnings),
  };
}

/** A line for each series that goes on further than the shipped one, or revises it. One that lacks a quarter is refused. */
export function newsIn({ inputs }: ShippedTable): string[] {
  const { table, provenance } = shippedFiles();
  const shipped = { table: readInputFile(table), provenance: readInputFile(provenance) };
  return seriesIds.flatMap((id, at) => {
    const [old, fresh] = [readShipped(shipped, id), inputs[at]];
    const means = new Map(fresh.quarters.map((quarter, row) => [quarter, fresh.values[row]]));
    const lost = old.quarters.filter((quarter) => !means.has(quarter));
    if (lost.length > 0) {
      throw inputError(
        `${fresh.source} lacks ${listed(lost)}, which the shipped table has. To ship shorter data all the same, use npm run refresh.`,
      );
    }
    const added = fresh.quarters.filter((quarter) => !old.quarters.includes(quarter));
    const revised = old.quarters.filter((quarter, row) => means.get(quarter) !== old.values[row]);
    const { last_date } = fresh.provenance;
    const news = [
      ...(last_date > old.provenance.last_date ? [`runs to ${last_date}`] : []),
      ...(added.length > 0 ? [`adds ${listed(added)}`] : []),
      ...(revised.length > 0 ? [`revises ${listed(revised)}`] : []),
    ];
    return news.length > 0 ? [`${id} ${news.join("; ")}.`] : [];
  });
}
