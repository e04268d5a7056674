import { type CarryoverError, inputError } from "@carryover/errors";

/** The largest input that is read. The daily yields since 1962 take 0.3 MB and 17,000 rows. */
export const limits = {
  fileBytes: 50_000_000,
  unpackedBytes: 100_000_000,
  archiveMembers: 1000,
  rows: 500_000,
  columns: 2000,
  cells: 10_000_000,
  series: 100_000,
} as const;

export const overLimit = (source: string, limit: string): CarryoverError =>
  inputError(`${source} is over the limit of ${limit}. Save the dates and the one series in a smaller file.`);

export const megabytes = (bytes: number): string => `${bytes / 1e6} MB`;

export function requireWithin(source: string, what: "rows" | "columns" | "cells", count: number): void {
  if (count > limits[what]) throw overLimit(source, `${limits[what].toLocaleString("en-US")} ${what}`);
}

export function requireFileSize(source: string, bytes: number): void {
  if (bytes > limits.fileBytes) throw overLimit(source, megabytes(limits.fileBytes));
}
