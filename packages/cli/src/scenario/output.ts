import { basename, dirname, extname, join } from "node:path";
import { buildDatabase, type NewFile, requireFolder, saveFiles, withLocalFolder } from "@carryover/artifacts";
import { inputError } from "@carryover/errors";
import type * as Reporting from "@carryover/reporting";
import { type Cell, defineTable, type Table, toCsv, toText } from "@carryover/tables";
import { working } from "../heartbeat.ts";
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
  warnings?: readonly string[];
}

const pictureFormats = ["svg", "png", "pdf"] as const;

const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** The folder that `--out` writes in, and the file if it names one. */
const placeOf = (out: string): { folder: string; named?: string } =>
  ["csv", "parquet", ...pictureFormats].includes(extensionOf(out))
    ? { folder: dirname(out), named: basename(out) }
    : { folder: out };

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
  requireFolder(placeOf(out).folder);
  if (extension !== "csv" && extension !== "parquet") return format ?? "csv";
  if (format && format !== extension) throw inputError(`--format ${format} contradicts --out ${out}.`);
  return extension;
}

/** Writes the files that `--out` asks for. Returns their paths, and any warnings. */
async function write(out: string, format: string, output: Output): Promise<[string[], string[]]> {
  const charts = await import("@carryover/reporting");
  const { folder, named } = placeOf(out);
  const picture = pictureFormats.find((other) => other === extensionOf(out));
  const tables = picture ? [] : output.tables().slice(0, named ? 1 : undefined);
  const stem = named ? basename(named, extname(named)) : tables[0].name;
  const pictures = await charts.renderFigure(
    output.figure(charts),
    named ? [picture ?? "svg"] : pictureFormats,
  );
  return withLocalFolder(async (local) => {
    const files: NewFile[] = [];
    for (const table of tables) {
      const [path, copyOf] = [named ?? `${table.name}.${format}`, join(local, table.name)];
      if (format === "parquet") await buildDatabase(`${copyOf}.duckdb`, [table], { [table.name]: copyOf });
      files.push({ path, contents: format === "csv" ? toCsv(table) : { copyOf } });
    }
    for (const [kind, contents] of Object.entries(pictures))
      files.push({ path: (picture && named) ?? `${stem}.${kind}`, contents });
    return [files.map(({ path }) => join(folder, path)), await saveFiles(folder, files, { named })];
  });
}

/** Prints a result and its warnings, and writes the files that `--out` asks for. */
export async function deliver(options: OutputOptions, output: Output): Promise<void> {
  const { out, json } = options;
  warn(output.warnings ?? []);
  const format = dataFormat(options);
  if (out !== undefined && format) {
    const [written, warnings] = await working(`Writing ${out}`, () => write(out, format, output));
    warn(warnings);
    note(`Wrote ${written.join(", ")}.`);
  }
  if (json) printJson(output.json());
  else print(await working("Setting out the table", output.text));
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
