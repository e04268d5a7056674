import { extname, join } from "node:path";
import { inputError } from "@carryover/errors";
import type * as Reporting from "@carryover/reporting";
import { type Cell, defineTable, type Table, toCsv, toText } from "@carryover/tables";
import { note, print, printJson, warn } from "../terminal.ts";
import type { ScenarioOptions } from "./load.ts";

export interface OutputOptions extends ScenarioOptions {
  out?: string;
  format?: "csv" | "parquet";
}

/** A command's result in each of its forms. Only those that are asked for are computed. */
export interface Output {
  json(): object;
  text(): string;
  /** The main table first. In a folder, each is written under its own name. */
  tables(): Table[];
  figure(charts: typeof Reporting): Reporting.Spec;
  warnings: readonly string[];
}

const pictureFormats = ["svg", "png", "pdf"] as const;

const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** The format in which `--out` will hold the data. It refuses a bad choice before any work is done. */
export function dataFormat({ out, format }: OutputOptions): string | undefined {
  if (out === undefined) {
    if (format) throw inputError("--format says how --out is written. Add --out, or use --json.");
    return undefined;
  }
  const extension = extensionOf(out);
  if (["json", "xlsx", "xls", "txt", "tsv", "toml", "html", "duckdb", "jpg"].includes(extension)) {
    throw inputError(
      `--out cannot write .${extension}. Name a folder, or a .csv, .parquet, .svg, .png or .pdf file.`,
    );
  }
  if (extension !== "csv" && extension !== "parquet") return format ?? "csv";
  if (format && format !== extension) throw inputError(`--format ${format} contradicts --out ${out}.`);
  return extension;
}

async function write(out: string, format: string, output: Output): Promise<void> {
  const { writeAtomically, writeParquet } = await import("@carryover/artifacts");
  const charts = await import("@carryover/reporting");
  const extension = extensionOf(out);
  const picture = pictureFormats.find((other) => other === extension);
  const isFile = picture !== undefined || extension === format;
  const tables = output.tables();
  const stem = isFile ? out.slice(0, -extension.length - 1) : join(out, tables[0].name);
  const written: string[] = [];
  for (const table of picture ? [] : tables.slice(0, isFile ? 1 : undefined)) {
    const path = isFile ? out : join(out, `${table.name}.${format}`);
    if (format === "csv") writeAtomically(path, toCsv(table));
    else await writeParquet(path, [table]);
    written.push(path);
  }
  const pictures = await charts.renderFigure(
    output.figure(charts),
    isFile ? [picture ?? "svg"] : pictureFormats,
  );
  for (const [kind, contents] of Object.entries(pictures)) {
    const path = picture ? out : `${stem}.${kind}`;
    writeAtomically(path, contents);
    written.push(path);
  }
  note(`Wrote ${written.join(", ")}.`);
}

/** Prints a result and its warnings, and writes the files that `--out` asks for. */
export async function deliver(options: OutputOptions, output: Output): Promise<void> {
  const warnings = [...new Set(output.warnings)];
  for (const warning of warnings) warn(warning);
  const format = dataFormat(options);
  if (options.out !== undefined && format) await write(options.out, format, output);
  if (options.json) printJson({ ...output.json(), warnings });
  else print(output.text());
}

const facts = defineTable("facts", "Named numbers.", {
  quantity: ["text", "Name"],
  value: ["float?", "Value"],
});

/** Named numbers in two columns. */
export const factsText = (entries: [string, Cell][]): string =>
  toText(facts.fromRows(entries.map(([quantity, value]) => ({ quantity, value: value as number | null }))));

/** Some rows of a table. */
export const someRows = (table: Table, rows: number[]): Table => ({
  ...table,
  values: table.values.map((cells) => rows.map((row) => cells[row])),
});

/** The table with its decimals rounded, so that noise such as 1e-15 does not widen a column. */
export const withDecimals = (table: Table, decimals: number): Table => ({
  ...table,
  values: table.values.map((cells) =>
    Array.from(cells, (cell) => (typeof cell === "number" ? Number(cell.toFixed(decimals)) : cell)),
  ),
});
