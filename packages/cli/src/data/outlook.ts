import { setAsideWarning, summariseOutlook, summariseOutlooks } from "@carryover/forecasting";
import { type OutlookSources, type Outlooks, readOutlookSamples, runOutlook } from "@carryover/pipelines";
import { numberOption } from "../arguments.ts";
import type { OutlookFlags } from "../commands/outlook.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { withProgress } from "../progress.ts";
import { inCommandTerms, warn } from "../terminal.ts";
import { linesOf, printSavedRun } from "./saved-run.ts";

function paragraphsOf({ document }: Outlooks): string[][] {
  const { name, commodities, setAside, notes } = document;
  if (commodities.length + setAside.length > 1) {
    const { answer, caption, rows, ...table } = summariseOutlooks(document);
    return [
      [name, ...answer],
      linesOf({ ...table, rows: rows.map((row) => row.map(({ text }) => text)) }),
      [caption],
      notes,
    ];
  }
  const { answer, basis, months, rateEffect, record } = summariseOutlook(commodities[0]);
  return [
    [name, ...answer],
    [...linesOf(months), basis],
    [rateEffect],
    ["Track record:", ...(record.table.rows.length > 0 ? linesOf(record.table) : []), ...record.verdicts],
    notes,
  ];
}

export async function outlookCommand(flags: OutlookFlags): Promise<void> {
  const { out, cache, jobs, force, json, above, ...rest } = flags;
  const sources = { ...passedTo<OutlookSources>()(rest), above: above?.map(numberOption("--above")) };
  const { run, origin, readings } = await working(`Reading ${flags.prices}`, () =>
    readOutlookSamples(sources),
  );
  // These reach the page and the saved results too, where they must also name flags.
  const samples = run.samples.map((sample) => ({ ...sample, warnings: sample.warnings.map(inCommandTerms) }));
  const setAside = run.setAside.map(({ name, reason }) => ({ name, reason: inCommandTerms(reason) }));
  warn([...samples.flatMap(({ warnings }) => warnings), ...setAside.map(setAsideWarning)]);
  const result = await withProgress((onProgress) =>
    runOutlook({ ...run, samples, setAside }, { out, origin, cache, jobs, force, onProgress }),
  );
  printSavedRun(result, { name: "outlook", readings, json, paragraphsOf });
}
