import type { SavedRun } from "@carryover/pipelines";
import { type DisplayTable, displayText } from "@carryover/tables";
import { capitalised, printable } from "@carryover/text";
import { note, print, printJson, warn } from "../terminal.ts";
import { sayRead } from "./selection.ts";

export const linesOf = (table: DisplayTable): string[] => displayText(table).trimEnd().split("\n");

export const bullets = (flags: { message: string }[]): string[] => flags.map(({ message }) => `- ${message}`);

export const cautions = (flags: { message: string }[]): string[] =>
  flags.length > 0 ? ["Cautions:", ...bullets(flags)] : [];

interface Printing<Run> {
  /** What the run is called in a sentence, such as "fit". */
  name: string;
  /** What was read from each file. */
  readings: string[];
  json?: boolean;
  /** Each is a list of lines. */
  paragraphsOf(run: Run): string[][];
}

/** Prints the result of a run and the paths of its files, as text or as JSON. */
export function printSavedRun<Run extends SavedRun<object, string>>(
  run: Run,
  { name, readings, json, paragraphsOf }: Printing<Run>,
): void {
  const { document, files, stages, warnings } = run;
  if (stages.every(({ status }) => status === "cached")) note(`The ${name} came from the cache.`);
  warn(warnings);
  sayRead(readings, { json });
  if (json) {
    printJson({ ...document, files, stages });
    return;
  }
  const paths = Object.entries(files).map(([kind, path]) => `${capitalised(kind)}:`.padEnd(10) + path);
  const paragraphs = [...paragraphsOf(run), paths].filter((lines) => lines.length > 0);
  print(paragraphs.map((lines) => lines.map(printable).join("\n")).join("\n\n"));
}
