import { latexText } from "@carryover/reporting";
import type { Table } from "@carryover/tables";
import { type ReportNumber, reportNumbers } from "./table.ts";

function macro({ name, meaning, value, shown }: ReportNumber): string {
  // Left undefined, it stops LaTeX where a text quotes a result that this run lacks.
  if (shown === null) return `% \\co${name} has no value in this run.`;
  const body =
    value === null ? latexText(shown) : `\\ensuremath{${shown.replace("−", "-").replaceAll(",", "{,}")}}`;
  return `\\newcommand{\\co${name}}{${body}}% ${latexText(meaning)}`;
}

/** The table `report_numbers` as LaTeX macros, which work in text and in mathematics and need no package. */
export function latexMacros(numbers: Table): string {
  const heading =
    "% The numbers of the report, written by `carryover replicate`. \\input this file in a preamble.";
  return `${[heading, ...reportNumbers.rows([numbers]).map(macro)].join("\n")}\n`;
}
