import { checkResponseOptions } from "@carryover/dynamics";
import { inputError } from "@carryover/errors";
import {
  joinShards,
  missingShards,
  parseAxes,
  parseShard,
  parseShardCount,
  runSweep,
  shardRanges,
  sweepWarnings,
} from "@carryover/pipelines";
import { defineScenario } from "@carryover/scenario";
import { recordsOf, toText } from "@carryover/tables";
import type { ShockFlags, SweepFlags } from "../commands/scenario.ts";
import { passedTo } from "../flags.ts";
import { withProgress } from "../progress.ts";
import { note, print, printJson, warn } from "../terminal.ts";
import { failureOf, loadDocument } from "./load.ts";
import { notePercentile, responseOptions } from "./start.ts";

const printedRows = 50;
const printedColumns = [
  "status",
  "price_cv",
  "price_autocorrelation",
  "stockout_probability",
  "shock_bp",
  "price_response",
];
const policyColumns = ["agency_cost", "floor_failure_probability"];

/** A scenario may lack a key that only an axis gives, such as the sd of its demand shock. The first cell then completes it. */
function overridesFor(file: string | undefined, set: string[], axes: ReturnType<typeof parseAxes>): string[] {
  const firstCell = [...set, ...axes.map(({ key, values }) => `${key}=${JSON.stringify(values[0])}`)];
  const isSound = (overrides: string[]): boolean =>
    !failureOf(() => defineScenario(loadDocument(file, { set: overrides }), overrides));
  return [set, firstCell].find(isSound) ?? set;
}

export async function sweepCommand(file: string | undefined, flags: SweepFlags): Promise<void> {
  const {
    set = [],
    out,
    cache,
    jobs,
    force,
    json,
    vary,
    shard: part,
    join,
    missing: toList,
    ...rest
  } = flags;
  if (/\.(csv|parquet|duckdb|json|svg|png|pdf)$/i.test(out)) {
    throw inputError(
      "A sweep's --out is a folder. For CSV, use carryover query --csv on the database that it gets.",
    );
  }
  const axes = parseAxes(vary);
  const overrides = overridesFor(file, set, axes);
  const document = loadDocument(file, { set: overrides });
  const base = defineScenario(document, overrides);
  const response = responseOptions(passedTo<ShockFlags>()(rest));
  const shard = part === undefined ? undefined : parseShard(part);
  const joined = join === undefined ? undefined : parseShardCount("--join", join);
  checkResponseOptions(response);
  warn(sweepWarnings(document, overrides, axes));
  notePercentile(response.rate);

  const options = { base, axes, response, out, keepAll: json, cache, jobs, force };
  if (toList !== undefined) {
    const { missing, warnings } = await missingShards(options, parseShardCount("--missing", toList));
    warn(warnings);
    return json ? printJson({ missing }) : print(shardRanges(missing));
  }
  const { counts, table, files, warnings } = await withProgress((onProgress) =>
    joined ? joinShards(options, joined) : runSweep({ ...options, shard, onProgress }),
  );
  warn(warnings);
  const origin = joined ? "joined from the shards" : `${counts.ran} computed, ${counts.cached} cached`;
  note(`${counts.cells} cells: ${origin}, ${counts.unsolved} without a result. Wrote ${files.join(", ")}.`);
  if (json) return printJson({ ...counts, files, rows: recordsOf(table) });
  const isTelling = (i: number): boolean =>
    policyColumns.includes(table.columns[i].name) &&
    Array.from(table.values[i]).some((cell) => cell !== null);
  const shown = [...table.columns.keys()].filter(
    (i) => i <= axes.length || printedColumns.includes(table.columns[i].name) || isTelling(i),
  );
  const values = shown.map((i) => Array.from(table.values[i]).slice(0, printedRows));
  print(toText({ ...table, columns: shown.map((i) => table.columns[i]), values }, 4));
  if (counts.cells > printedRows) print(`${printedRows} of ${counts.cells} rows.`);
}
