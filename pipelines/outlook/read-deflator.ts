import { basename } from "node:path";
import type { Sampling } from "@carryover/estimation";
import { timeSeriesOf } from "@carryover/fitting";
import type { OutlookData } from "@carryover/forecasting";
import {
  gapWarnings,
  onCalendar,
  readInputFile,
  readingOf,
  readSeries,
  type Series,
} from "@carryover/ingest";
import { rawFiles } from "../data/folder.ts";
import { loadInput } from "../data/load-input.ts";
import { checkSigns, type Span, sampled, spanOf, timeSeriesFrom } from "../prices/sampled.ts";

/** The index that deflates every commodity of a run. */
export interface SharedDeflator {
  deflator: OutlookData["deflator"];
  readings: string[];
  /** Doubts about its values in the months of one sample. */
  warningsIn(span: Span): string[];
}

/** A user's index at its own frequency, or by month if that is finer. */
export function deflatorFrom(
  series: Series,
  name: string,
  label: string,
  sampling?: Sampling,
): SharedDeflator {
  const index = sampled(onCalendar(series), 12, sampling);
  return {
    deflator: { ...timeSeriesFrom(label, index), name },
    readings: [readingOf(series)],
    warningsIn: (span) => [
      ...index.series.warnings,
      ...checkSigns(index, span, sampling),
      ...gapWarnings(index, ...spanOf(span, index.periodsPerYear)),
    ],
  };
}

/** The US CPI: by month from the file of `data` or data/raw, and else by quarter from the shipped table. */
export async function readUsCpi(data: string | undefined): Promise<SharedDeflator> {
  const [id, name] = ["CPIAUCNS", "the US CPI"] as const;
  // This also checks that a file could be the CPI.
  const cpi = await loadInput(id, { data });
  const path = (await rawFiles({ data }, [id]))?.[id];
  if (path !== undefined) {
    const series = await readSeries(readInputFile(path), basename(path), { wanted: id, role: "cpi" });
    return deflatorFrom({ ...series, warnings: cpi.warnings }, name, name);
  }
  return {
    deflator: { ...timeSeriesOf(name, 4, cpi.quarters, cpi.values), name },
    readings: [],
    warningsIn: (span) => [...cpi.warnings, ...gapWarnings(cpi, ...spanOf(span, 4))],
  };
}
