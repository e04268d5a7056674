import { correlationTable } from "./correlation.ts";
import { estimatesTable } from "./estimates.ts";
import { constantRateTable, momentsTable } from "./moments.ts";
import { eulerErrorTable, independentErrorTable } from "./precision.ts";
import type { ResultTable } from "./result-table.ts";
import { robustnessTable } from "./robustness.ts";

/** Every table of the replication. */
export const resultTables: readonly ResultTable[] = [
  eulerErrorTable,
  independentErrorTable,
  estimatesTable,
  momentsTable,
  constantRateTable,
  correlationTable,
  robustnessTable,
];
