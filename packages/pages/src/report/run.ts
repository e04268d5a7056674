import type { Table } from "@carryover/tables";
import { type Html, html } from "../kit/html.ts";
import { type NumberName, type ReportNumber, reportNumbers } from "./numbers/table.ts";

/** What the page is written from. Prose takes its numbers, and every word that depends on one, from here. */
export interface Run {
  tables: readonly Table[];
  /** The bytes of a file in the output folder. */
  file(path: string): Buffer;
  /** A number as the page shows it, marked with its name. */
  quote(name: NumberName): Html;
  /** Not a number where the run lacks the result. */
  value(name: NumberName): number;
  has(name: NumberName): boolean;
  /** The words for a negative, positive or zero value, judged by the digits shown. */
  bySign(name: NumberName, negative: string, positive: string, zero: string): string;
}

export function runOf(tables: readonly Table[], files: Record<string, Uint8Array>): Run {
  const numbers = new Map(reportNumbers.rows(tables).map((row) => [row.name, row]));
  const find = (name: NumberName): ReportNumber => {
    const number = numbers.get(name);
    if (!number) throw new Error(`The report needs the number ${name} among its inputs.`);
    return number;
  };
  return {
    tables,
    file(path) {
      if (!files[path]) throw new Error(`The report needs ${path} among its inputs.`);
      return Buffer.from(files[path]);
    },
    quote(name) {
      const { meaning, shown } = find(name);
      return html`<data value="${name}" title="${meaning}. LaTeX: \\co${name}">${shown ?? "n/a"}</data>`;
    },
    value: (name) => find(name).value ?? Number.NaN,
    has: (name) => find(name).shown !== null,
    bySign(name, negative, positive, zero) {
      const shown = find(name).shown ?? "";
      if (!/[1-9]/.test(shown)) return zero;
      return shown.startsWith("−") ? negative : positive;
    },
  };
}

/** A change in percent as a verb with its number, such as "falls (−1.16%)". */
export const moves = (run: Run, name: NumberName): Html =>
  html`${run.bySign(name, "falls", "rises", "barely moves")} (${run.quote(name)}%)`;
