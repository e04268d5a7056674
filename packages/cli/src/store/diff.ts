import { compareFolders } from "@carryover/pipelines";
import { type DisplayTable, displayText } from "@carryover/tables";
import type { DiffFlags } from "../commands/store.ts";
import { noneLeft } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { print, printJson, warn } from "../terminal.ts";
import { diffSections } from "./diff-sections.ts";

const asMarkdown = async (panels: DisplayTable[]): Promise<string> =>
  (await import("@carryover/reporting")).toMarkdown({ title: "What moved", panels, notes: [] });

/** JSON would write NaN and the infinities as null, which here means absent. */
const spelledOut = (_: string, value: unknown): unknown =>
  typeof value === "number" && !Number.isFinite(value) ? String(value) : value;

export async function diff(oldFolder: string, newFolder: string, flags: DiffFlags): Promise<void> {
  const {
    json,
    markdown,
    tolerance,
    format = json ? "json" : markdown ? "markdown" : "text",
    ...rest
  } = flags;
  noneLeft(rest);
  const { comparison, warnings } = await working("Comparing the results", () =>
    compareFolders(oldFolder, newFolder, tolerance),
  );
  warn(warnings);
  const sections = diffSections(comparison);
  if (format === "json") printJson(JSON.parse(JSON.stringify(comparison, spelledOut)));
  else if (sections.length === 0) print("Nothing moved: the two hold the same results.");
  else if (format === "markdown") print(await asMarkdown(sections));
  else print(sections.map((section) => `${section.title}\n${displayText(section)}`).join("\n"));
}
