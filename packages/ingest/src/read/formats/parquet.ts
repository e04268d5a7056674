import { CarryoverError, inputError } from "@carryover/errors";
import { parquetMetadata, parquetReadObjects, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { limits, megabytes, overLimit, requireWithin } from "../../limits.ts";
import { quoted, type Row, type Sheet } from "../sheet.ts";
import { type DateNote, dateNotes, localDateWriter, periodWriter } from "./parquet-dates.ts";

/** The shortest decimal that stands for a single-precision number: 65.66 rather than 65.66000366. */
function shortFloat(value: number): number {
  const digits = [6, 7, 8].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
  return Number(value.toPrecision(digits ?? 9));
}

/** How to write the values of a column as text. */
function writerOf(
  type: string | undefined,
  { frequency, timeZone }: DateNote,
  place: string,
): (value: unknown) => string {
  const period = frequency && periodWriter(frequency, place);
  // A time in UTC is kept, since it may stand for a local midnight, which the reader of dates warns of.
  const local = timeZone && timeZone !== "UTC" && localDateWriter(timeZone, place);
  return (value) => {
    if (value instanceof Date)
      return local ? local(value) : value.toISOString().replace("T00:00:00.000Z", "");
    if (typeof value === "object" || value === undefined) return "";
    if (period) return period(Number(value));
    return String(type === "FLOAT" ? shortFloat(Number(value)) : value).trim();
  };
}

async function parquetRows(file: ArrayBuffer, source: string): Promise<Row[]> {
  const metadata = parquetMetadata(file);
  const fields = parquetSchema(metadata).children.flatMap(({ element, children }) =>
    children.length > 0 ? [] : element,
  );
  const count = Number(metadata.num_rows);
  requireWithin(source, "rows", count);
  requireWithin(source, "columns", fields.length);
  requireWithin(source, "cells", count * fields.length);
  if (
    metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0) > limits.unpackedBytes
  ) {
    throw overLimit(source, `${megabytes(limits.unpackedBytes)} unpacked`);
  }
  const columns = fields.map(({ name }) => name);
  const records = await parquetReadObjects({ file, metadata, columns, compressors });
  const notes = await dateNotes(metadata);
  const writers = fields.map(({ name, type }) =>
    writerOf(type, notes.get(name) ?? {}, `${source}, column ${quoted(name)},`),
  );
  const rows = records.map((record, at) => ({
    line: at + 2,
    cells: columns.map((name, column) => writers[column](record[name])),
    stored: columns.map((name) => typeof record[name] === "number"),
  }));
  // pandas stores an index without a name under one of its own making, be it of dates or of row numbers.
  const heading = columns.map((name) => (/^__index_level_\d+__$/.test(name) ? "" : name.trim()));
  return [{ line: 1, cells: heading }, ...rows];
}

/** The flat columns of a Parquet file, with their names as line 1. */
export async function parquetSheet(bytes: Uint8Array, source: string): Promise<Sheet> {
  try {
    return { source, rows: await parquetRows(new Uint8Array(bytes).buffer, source) };
  } catch (error) {
    if (error instanceof CarryoverError) throw error;
    throw inputError(
      `${source} is a damaged or encrypted Parquet file. Download it again, or save it as CSV.`,
    );
  }
}
