import type { ReadOptions, Selection, SeriesId } from "@carryover/ingest";
import { printable } from "@carryover/text";
import { note, print } from "../terminal.ts";

export type RateSelectionFlags = Omit<Selection, "column"> & {
  [Name in keyof Selection as `${"yield" | "cpi"}${Capitalize<Name>}`]?: Selection[Name];
};

/** What those options ask of each series' file. */
export function rateSelections(flags: RateSelectionFlags): Record<SeriesId, ReadOptions> {
  const shared = { sharedWhere: flags.where, decimal: flags.decimal };
  const own = (file: "yield" | "cpi"): ReadOptions => ({
    ...shared,
    column: flags[`${file}Column`],
    where: flags[`${file}Where`],
    decimal: flags[`${file}Decimal`] ?? flags.decimal,
  });
  return { DGS1: own("yield"), TB3MS: shared, CPIAUCNS: own("cpi") };
}

/** Says what was read, so that a misreading shows. Beside JSON it goes to standard error. */
export function sayRead(readings: string[], { json }: { json?: boolean }): void {
  if (readings.length === 0) return;
  const text = readings.map(printable).join("\n");
  if (json) note(text);
  else print(`${text}\n\n`);
}
