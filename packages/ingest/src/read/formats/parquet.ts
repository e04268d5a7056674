import { CarryoverError, inputError } from "@carryover/errors";
import { parquetMetadata, parquetReadObjects, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { firstDayOf, isoDate } from "../../calendar.ts";
import { limits, megabytes, overLimit, requireWithin } from "../../limits.ts";
import type { Row, Sheet } from "../sheet.ts";

/** The shortest decimal that stands for a single-precision number: 65.66 rather than 65.66000366. */
function shortFloat(value: number): number {
  const digits = [6, 7, 8].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
  return Number(value.toPrecision(digits ?? 9));
}

/** What pandas notes about a column, without which its periods are mere counts and its local dates are in UTC. */
interface PandasColumn {
  field_name: string;
  numpy_type?: string;
  metadata?: { timezone?: string } | null;
}

const monthsInPeriod: Record<string, number> = { M: 1, "Q-DEC": 3, "Y-DEC": 12, "A-DEC": 12 };

/** How to write the values of a column as text. */
function writerOf(type: string | undefined, noted: PandasColumn | undefined): (value: unknown) => string {
  const months = monthsInPeriod[/^period\[(.*)\]$/.exec(noted?.numpy_type ?? "")?.[1] ?? ""];
  const timeZone = /^\w+\/[\w/-]+$/.exec(noted?.metadata?.timezone ?? "")?.[0];
  // Sweden writes dates as YYYY-MM-DD.
  const local = timeZone && new Intl.DateTimeFormat("sv-SE", { timeZone });
  return (value) => {
    if (value instanceof Date)
      return local ? local.format(value) : value.toISOString().replace("T00:00:00.000Z", "");
    if (typeof value === "object" || value === undefined) return "";
    if (months) return isoDate(firstDayOf(1970 * 12 + months * Number(value)));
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
  const pandas = metadata.key_value_metadata?.find(({ key }) => key === "pandas")?.value;
  const noted: PandasColumn[] = JSON.parse(pandas ?? "{}").columns ?? [];
  const writers = fields.map(({ name, type }) =>
    writerOf(
      type,
      noted.find(({ field_name }) => field_name === name),
    ),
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
