import { inputError } from "@carryover/errors";
import type { Cell } from "@carryover/tables";
import { type Pair, pairRows, rowKeys } from "./row-keys.ts";
import { databaseAt, type Row, readResults, type StoredResults } from "./stored-results.ts";
import { differs, type Move, sizeOf, type TableChange, tableChange } from "./table-change.ts";

export interface InputChange {
  series: string;
  lastDate: Move;
  observations: Move;
  addedQuarters: string[];
  removedQuarters: string[];
  /** Of quarterly means. */
  revised: (Move & { quarter: string })[];
}

/** Only what differs, largest first. `null` stands for what one side lacks. */
export interface Comparison {
  inputs: InputChange[];
  settings: (Move & { key: string })[];
  estimates: (Move & { variant: string; name: string })[];
  verdicts: (Move & { id: string; claim: Cell; published: Cell; computed: Move })[];
  tables: TableChange[];
}

/** Below this lies what a solver leaves over, which varies with the version of Node or of Carryover. */
const defaultTolerance = 1e-8;

/** These describe the program, and not its results. */
const bookkeeping = ["carryover_metadata", "stage_graph"];

const largestFirst = <Item>(items: Item[], size: (item: Item) => number): Item[] =>
  items.sort((one, other) => size(other) - size(one));

function moveOf({ before, after }: Pair, read: string | ((row: Row) => Cell)): Move {
  const cell = (row?: Row): Cell => (row && (typeof read === "string" ? row[read] : read(row))) ?? null;
  return { before: cell(before), after: cell(after) };
}

const textIn = ({ before, after }: Pair, column: string): string => String((after ?? before)?.[column]);

export function compareResults(old: StoredResults, fresh: StoredResults, tolerance: number): Comparison {
  const moved = (move: Move): boolean => differs(move, tolerance);
  const pairsOf = (name: string): Pair[] =>
    pairRows(rowKeys.get(name) ?? [], old.get(name)?.rows, fresh.get(name)?.rows);

  const quarters = pairsOf("quarterly_series");
  const inputs = pairsOf("provenance").flatMap((source): InputChange[] => {
    const series = source.label;
    const moves = quarters
      .filter((pair) => textIn(pair, "series") === series)
      .map((pair) => ({ quarter: textIn(pair, "quarter"), ...moveOf(pair, "value") }))
      .filter(moved);
    if (moves.length === 0 && !moved(moveOf(source, "checksum"))) return [];
    const without = (side: keyof Move): string[] =>
      moves.filter((move) => move[side] === null).map(({ quarter }) => quarter);
    const revised = moves.filter(({ before, after }) => before !== null && after !== null);
    return [
      {
        series,
        lastDate: moveOf(source, "last_date"),
        observations: moveOf(source, "observations"),
        addedQuarters: without("before"),
        removedQuarters: without("after"),
        revised: largestFirst(revised, sizeOf),
      },
    ];
  });

  const estimates = pairsOf("estimates").flatMap((pair) => {
    const sample = moveOf(pair, (row) => `${row.first_quarter}–${row.last_quarter}`);
    const names = pair.before && pair.after ? ["yield_series", "expectations"] : [];
    return [
      ...["mean", "persistence", "sd", ...names].map((name) => ({ name, ...moveOf(pair, name) })),
      { name: "sample", ...sample },
    ].map((move) => ({ variant: pair.label, ...move }));
  });

  const verdicts = pairsOf("ledger").map((pair) => ({
    id: pair.label,
    ...moveOf(pair, "verdict"),
    claim: textIn(pair, "claim"),
    published: (pair.after ?? pair.before)?.published ?? null,
    computed: moveOf(pair, "computed"),
  }));

  const names = [...new Set([...old.keys(), ...fresh.keys()])].sort();
  const tables = names
    .filter((name) => !bookkeeping.includes(name))
    // The first release kept no record of gaps, which is not to say that it had none.
    .filter((name) => name !== "quarterly_gaps" || (old.has(name) && fresh.has(name)))
    .flatMap((name) => tableChange(name, old.get(name), fresh.get(name), tolerance) ?? []);

  // Sorting is stable, so the outer order comes first and the inner one breaks its ties.
  return {
    inputs: largestFirst(
      inputs,
      (input) => input.addedQuarters.length + input.removedQuarters.length + input.revised.length,
    ),
    settings: pairsOf("settings")
      .map((pair) => ({ key: pair.label, ...moveOf(pair, "value") }))
      .filter(moved),
    estimates: largestFirst(estimates.filter(moved), sizeOf),
    verdicts: largestFirst(
      largestFirst(verdicts.filter(moved), ({ computed }) => sizeOf(computed)),
      ({ after }) => Number(after === "failed"),
    ),
    tables: largestFirst(
      largestFirst(tables, ({ changedRows }) => changedRows),
      ({ largestChange }) => largestChange,
    ),
  };
}

/** What moved between two output folders, of two replications or of two sweeps. */
export async function compareFolders(
  oldFolder: string,
  newFolder: string,
  tolerance: number = defaultTolerance,
): Promise<{ comparison: Comparison; warnings: string[] }> {
  const databases = [oldFolder, newFolder].map(databaseAt);
  const [old, fresh] = [await readResults(databases[0].path), await readResults(databases[1].path)];
  if (![...old.keys()].some((name) => fresh.has(name) && !bookkeeping.includes(name))) {
    throw inputError(
      `${oldFolder} and ${newFolder} have no table in common. Compare two replications, or two sweeps.`,
    );
  }
  return {
    comparison: compareResults(old, fresh, tolerance),
    warnings: databases.flatMap(({ warnings }) => warnings),
  };
}
