import { alignsRight, type DisplayTable } from "@carryover/tables";
import { type Label, type TableExhibit, textOf } from "./model.ts";

/** Text that Markdown shows as it is, on one line. An underscore inside a word is no markup, and stays bare. */
export const markdownText = (text: string): string =>
  text.replace(/\p{Cc}+/gu, " ").replace(/[\\`*[\]<>|~$&]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&");

/** A pipe table of plain text. `numeric` says which columns align right. */
export function markdownGrid(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  numeric: (column: number) => boolean,
): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const rule = header.map((_, column) => (numeric(column) ? "--:" : ":--"));
  return [header.map(markdownText), rule, ...rows.map((row) => row.map(markdownText))].map(line).join("\n");
}

/** Markdown has no spanning cells, so each column repeats the heading of its group. */
function flatHeader({ groups = [], header }: DisplayTable<Label>): string[] {
  const over = groups.flatMap(({ label, span }) => new Array<string>(span).fill(label));
  return header.map((label, column) => [over[column], textOf(label)].filter(Boolean).join(", "));
}

export function toMarkdown({ title, panels, notes }: Omit<TableExhibit, "data">): string {
  const blocks = panels.flatMap((panel) => [
    ...(panel.title ? [`## ${markdownText(panel.title)}`] : []),
    markdownGrid(
      flatHeader(panel),
      panel.rows.map((row) => row.map(textOf)),
      (column) => alignsRight(panel, column),
    ),
  ]);
  const note = notes.length > 0 ? [`Notes: ${markdownText(notes.map(textOf).join(" "))}`] : [];
  return `${[`# ${markdownText(title)}`, ...blocks, ...note].join("\n\n")}\n`;
}
