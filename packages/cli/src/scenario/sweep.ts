import { checkResponseOptions } from "@carryover/dynamics";
import { inputError } from "@carryover/errors";
import { parseAxes, parseShard, runSweep, sweepWarnings } from "@carryover/pipelines";
import { defineScenario } from "@carryover/scenario";
import { recordsOf, toText } from "@carryover/tables";
import { withProgress } from "../progress.ts";
import { note, print, printJson, warn } from "../terminal.ts";
import { loadDocument, type ScenarioOptions } from "./load.ts";
import { notePercentile, responseOptions, type ShockFlags } from "./start.ts";

interface Flags extends ScenarioOptions, ShockFlags {
  vary: string[];
  shard?: string;
  out: string;
  cache: string;
  jobs?: number;
  force?: boolean;
}

const printedRows = 50;
const printedColumns = [
  "status",
  "price_cv",
  "price_autocorrelation",
  "stockout_probability",
  "shock_bp",
  "price_response",
];

export async function sweepCommand(file: string | undefined, flags: Flags): Promise<void> {
  const { set = [], out, cache, jobs, force, json } = flags;
  if (/\.(csv|parquet|duckdb|json|svg|png|pdf)$/i.test(out)) {
    throw inputError(
      "A sweep's --out is a folder. For CSV, use carryover query --csv on the database that it gets.",
    );
  }
  const document = loadDocument(file, flags);
  const [base, axes, response] = [
    defineScenario(document, set),
    parseAxes(flags.vary),
    responseOptions(flags),
  ];
  const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
  checkResponseOptions(response);
  warn(sweepWarnings(document, set, axes));
  notePercentile(response.rate);

  const { counts, table, files, warnings } = await withProgress((onProgress) =>
    runSweep({ base, axes, response, shard, out, keepAll: json, cache, jobs, force, onProgress }),
  );
  warn(warnings);
  note(
    `${counts.cells} cells: ${counts.ran} computed, ${counts.cached} cached, ${counts.unsolved} without a result. Wrote ${files.join(", ")}.`,
  );
  if (json) return printJson({ ...counts, files, rows: recordsOf(table) });
  const shown = [...table.columns.keys()].filter(
    (i) => i <= axes.length || printedColumns.includes(table.columns[i].name),
  );
  const values = shown.map((i) => Array.from(table.values[i]).slice(0, printedRows));
  print(toText({ ...table, columns: shown.map((i) => table.columns[i]), values }, 4));
  if (counts.cells > printedRows) print(`${printedRows} of ${counts.cells} rows.`);
}
