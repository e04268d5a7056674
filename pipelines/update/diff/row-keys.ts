import type { Row, StoredTable } from "./stored-results.ts";

/**
 * The columns that say which row is which. None is a result, since a result can move. Rows that share a key are points
 * along one curve, placed by the estimate, and are paired in their order.
 */
export const rowKeys: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    activity_calibration: [],
    asymptotic_yields: ["panel", "mean"],
    correlation_examples: ["example", "rate", "output"],
    equilibrium_rules: [],
    equilibrium_thresholds: [],
    estimate_covariance: ["variant", "first", "second"],
    estimates: ["variant"],
    euler_errors: ["panel", "grid_points", "states", "elasticity", "depreciation"],
    independent_errors: ["preset", "grid_points"],
    ledger: ["id"],
    mit_shock: ["quarter"],
    maturity_responses: ["start", "maturity"],
    moments: ["model", "preset"],
    ordered_rates: [],
    precise_responses: ["model", "quarter"],
    provenance: ["series"],
    quarterly_gaps: ["series", "period"],
    quarterly_series: ["series", "quarter"],
    real_rate: ["quarter"],
    report_numbers: ["name"],
    response_band: ["variable", "quarter"],
    response_starts: ["figure", "varied", "value"],
    responses: ["figure", "varied", "value", "quarter"],
    robustness_responses: ["variant", "quarter"],
    settings: ["key"],
  }),
);

const identityOf = (row: Row, key: readonly string[]): string =>
  JSON.stringify(key.map((column) => [typeof row[column], String(row[column])]));

/** Among the `shared` columns of two versions of a table, those that pair their rows. */
export function keyOf(name: string, shared: string[], versions: StoredTable[]): string[] {
  const declared = rowKeys.get(name);
  if (declared) return declared.filter((column) => shared.includes(column));
  if (name === "sweep") return shared.slice(0, shared.indexOf("status"));
  // A table of the user's, or of a later release: the fewest leading columns that tell its rows apart.
  const isUnique = (key: string[]): boolean =>
    versions.every(({ rows }) => new Set(rows.map((row) => identityOf(row, key))).size === rows.length);
  return shared.map((_, last) => shared.slice(0, last + 1)).find(isUnique) ?? shared;
}

/** A row in both versions, or in one. */
export interface Pair {
  /** Its key in words, such as `DGS1, 1980Q1`. */
  label: string;
  before?: Row;
  after?: Row;
}

export function pairRows(key: readonly string[], before: Row[] = [], after: Row[] = []): Pair[] {
  const groups = new Map<string, [Row[], Row[]]>();
  for (const [side, rows] of [before, after].entries()) {
    for (const row of rows) {
      const identity = identityOf(row, key);
      const group = groups.get(identity) ?? [[], []];
      groups.set(identity, group);
      group[side].push(row);
    }
  }
  return [...groups.values()].flatMap(([olds, news]) => {
    const row = olds[0] ?? news[0];
    const words = key.map((column) =>
      typeof row[column] === "string" ? row[column] : `${column} ${row[column]}`,
    );
    const length = Math.max(olds.length, news.length);
    return Array.from({ length }, (_, at) => ({
      label: [...words, ...(length > 1 ? [`point ${at + 1}`] : [])].join(", "),
      before: olds[at],
      after: news[at],
    }));
  });
}
