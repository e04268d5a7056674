import { inputError } from "@carryover/errors";
import type { QuarterlySeries } from "@carryover/estimation";
import { defineTable, type RowOf, results, type Table } from "@carryover/tables";
import { onCalendar } from "../on-calendar.ts";
import { type Gap, quarterlyMeans } from "../period-means.ts";
import type { ReadOptions } from "../read/options.ts";
import { readSeries } from "../read/read-series.ts";
import { catalogue, readingOf, type Series, type SeriesId } from "../series.ts";
import { sha256 } from "../sha256.ts";
import { checkSeries } from "./plausibility.ts";

/** A yield or the CPI, ready for the real rate. */
export interface QuarterlyInput extends QuarterlySeries {
  /** For `gapWarnings`, once the sample is known. */
  gaps: Gap[];
  /** The first and last observation, if it comes from a file. */
  reading?: string;
  provenance: RowOf<typeof results.provenance>;
  warnings: string[];
}

/**
 * FRED's rounding applies to data in the form that FRED publishes. Names play no part, so that the same
 * numbers give the same means from any file; nor does the odd value that someone has edited.
 */
function hasFredForm({ frequency, values }: Series, id: SeriesId): boolean {
  const { kind, decimals } = catalogue[id];
  const finer = values.filter((value) => Math.abs(value) > 1e9 || Number(value.toFixed(decimals)) !== value);
  const isFrequent = frequency === "monthly" || (frequency === "daily" && kind === "yield");
  return isFrequent && finer.length <= values.length / 100;
}

function provenanceOf({ dates, values }: Series, id: SeriesId): QuarterlyInput["provenance"] {
  const canonical = dates.map((date, at) => `${date},${values[at]}\n`).join("");
  return {
    series: id,
    title: catalogue[id].title,
    publisher: catalogue[id].publisher,
    first_date: dates[0],
    last_date: dates[dates.length - 1],
    observations: dates.length,
    checksum: sha256(canonical),
  };
}

/** What commands call the file of each series, in the names of its options. */
export const roles: Record<SeriesId, string> = { DGS1: "yield", TB3MS: "bill", CPIAUCNS: "cpi" };

/** Reads a file that stands for the series `id`, checks that it could be that, and takes quarterly means. */
export async function readQuarterlyInput(
  bytes: Uint8Array,
  fileName: string,
  id: SeriesId,
  options: Omit<ReadOptions, "wanted" | "role"> = {},
): Promise<QuarterlyInput> {
  const { kind, decimals } = catalogue[id];
  const isRate = kind === "yield";
  const read = await readSeries(bytes, fileName, { ...options, role: roles[id], wanted: id, isRate });
  const series = onCalendar(read, { isRate });
  // Moves are judged between the dates of the file, and not from day to day of a rate that is held.
  const doubts = checkSeries(read, id);
  const { periods, values, gaps } = quarterlyMeans(series, hasFredForm(series, id) ? { decimals } : {});
  if (periods.length === 0)
    throw inputError(`${series.source} has no complete quarter. Give a longer series.`);
  return {
    source: series.source,
    quarters: periods,
    values,
    gaps,
    reading: readingOf(read),
    provenance: provenanceOf(read, id),
    warnings: [...series.warnings, ...doubts],
  };
}

/** Passed between stages, and not published. */
const quarterlyGaps = defineTable("quarterly_gaps", "Quarters whose mean lacks some of its values.", {
  series: ["text", "DGS1, TB3MS or CPIAUCNS"],
  period: ["text", "Such as 1962Q1"],
  problem: ["text", "What is lacking"],
});

/** The tables `quarterly_series`, `provenance` and `quarterly_gaps` of one input. */
export function inputTables({ quarters, values, gaps, provenance }: QuarterlyInput): Table[] {
  const rows = quarters.map((quarter, at) => ({ series: provenance.series, quarter, value: values[at] }));
  return [
    results.quarterlySeries.fromRows(rows),
    results.provenance.fromRows([provenance]),
    quarterlyGaps.fromRows(gaps.map((gap) => ({ series: provenance.series, ...gap }))),
  ];
}

/** One series out of the tables of any inputs. */
export function seriesFromTables(tables: readonly Table[], id: SeriesId): QuarterlySeries & { gaps: Gap[] } {
  const rows = results.quarterlySeries.rows(tables).filter(({ series }) => series === id);
  if (rows.length === 0) throw inputError(`There are no data for ${id}. Add ${id}.csv to the data folder.`);
  const gaps = quarterlyGaps.rows(tables).flatMap(({ series, ...gap }) => (series === id ? [gap] : []));
  return {
    source: id,
    quarters: rows.map(({ quarter }) => quarter),
    values: rows.map(({ value }) => value),
    gaps,
  };
}
