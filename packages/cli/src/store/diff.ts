import { compareFolders } from "@carryover/pipelines";
import { type Table, toText } from "@carryover/tables";
import { working } from "../heartbeat.ts";
import { print, printJson, warn } from "../terminal.ts";
import { diffSections } from "./diff-sections.ts";

interface Options {
  format?: "text" | "markdown" | "json";
  markdown?: boolean;
  json?: boolean;
  tolerance?: number;
}

async function asMarkdown(sections: Table[]): Promise<string> {
  const { toMarkdown } = await import("@carryover/reporting");
  const panels = sections.map(({ name, columns, values }) => ({
    title: name,
    header: columns.map((column) => column.name),
    rows: Array.from(values[0], (_, row) => values.map((cells) => String(cells[row]))),
  }));
  return toMarkdown({ title: "What moved", textColumns: Infinity, panels, notes: [], data: sections[0] });
}

/** JSON would write NaN and the infinities as null, which here means absent. */
const spelledOut = (_: string, value: unknown): unknown =>
  typeof value === "number" && !Number.isFinite(value) ? String(value) : value;

export async function diff(oldFolder: string, newFolder: string, options: Options): Promise<void> {
  const { json, markdown, tolerance, format = json ? "json" : markdown ? "markdown" : "text" } = options;
  const { comparison, warnings } = await working("Comparing the results", () =>
    compareFolders(oldFolder, newFolder, tolerance),
  );
  warn(warnings);
  const sections = diffSections(comparison);
  if (format === "json") printJson(JSON.parse(JSON.stringify(comparison, spelledOut)));
  else if (sections.length === 0) print("Nothing moved: the two hold the same results.");
  else if (format === "markdown") print(await asMarkdown(sections));
  else print(sections.map((section) => `${section.name}\n${toText(section)}`).join("\n"));
}
