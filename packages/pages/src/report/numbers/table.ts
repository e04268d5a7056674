import { counted, fixed } from "@carryover/reporting";
import { defineTable, type RowOf, type Table } from "@carryover/tables";
import { equilibriumNumbers } from "./equilibrium-numbers.ts";
import { responseNumbers } from "./response-numbers.ts";
import { setupNumbers } from "./setup-numbers.ts";

const definitions = { ...setupNumbers, ...equilibriumNumbers, ...responseNumbers };

export type NumberName = keyof typeof definitions;

export const reportNumbers = defineTable("report_numbers", "Each number that the report's prose quotes.", {
  name: ["text", "Its LaTeX macro, without the prefix \\co"],
  meaning: ["text", "What it measures"],
  value: ["float?", "At full precision; missing for a quarter, or where the run lacks the result"],
  shown: ["text?", "As the report prints it; missing where the run lacks the result"],
  query: ["text", "The SQL that gives it"],
});

export type ReportNumber = RowOf<typeof reportNumbers>;

function written(cell: unknown, decimals: number): Pick<ReportNumber, "value" | "shown"> {
  if (typeof cell === "string") {
    const isNumber = cell !== "" && Number.isFinite(Number(cell));
    return isNumber ? { value: Number(cell), shown: cell.replace(/^-/, "−") } : { value: null, shown: cell };
  }
  if (typeof cell !== "number" || !Number.isFinite(cell)) return { value: null, shown: null };
  const isCount = decimals === 0 && Number.isInteger(cell) && cell >= 0;
  return { value: cell, shown: isCount ? counted(cell) : fixed(cell, decimals) };
}

/** Asks the database of results for every number of the prose. */
export async function queryNumbers(query: (sql: string) => Promise<object[]>): Promise<Table> {
  const rows: ReportNumber[] = [];
  for (const [name, { meaning, sql, decimals }] of Object.entries(definitions)) {
    const [row = {}, ...others] = await query(sql);
    if (others.length > 0) throw new Error(`The query of ${name} must give one row at most.`);
    rows.push({ name, meaning, query: sql, ...written(Object.values(row)[0], decimals) });
  }
  return reportNumbers.fromRows(rows);
}
