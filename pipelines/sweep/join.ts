import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  type Facts,
  type ParquetFile,
  type ParquetFiles,
  requireFolder,
  withParquetFiles,
} from "@carryover/artifacts";
import { computationError } from "@carryover/errors";
import type { Cell } from "@carryover/tables";
import { type Axis, axisCells, cellCount, cellsOf, type Shard, shardRanges } from "./grid.ts";
import { sweepOutcome } from "./outcome.ts";
import { sweepFacts, sweepName } from "./shards.ts";
import { runSweep, type Sweep, type SweepOptions } from "./sweep.ts";

type WholeSweep = Omit<SweepOptions, "shard" | "known">;

/** A shard with a `fault` must be run again. One with a `caveat` is joined, with a warning. */
interface Finding {
  file?: ParquetFile;
  fault?: string;
  caveat?: string;
}

const otherSettings: Facts = {
  sweep_scenario: "of another scenario",
  sweep_grid: "of another grid",
  sweep_shock: "of another shock or starting point",
};

const caveats = {
  unrecorded:
    "without a record of the settings, as the first release wrote them. The cells are those of this grid, but the scenario and the shock cannot be checked.",
  otherVersion: "from another version of Carryover, whose results may differ from this one's.",
};

/** Whether a file has a row for each cell of a shard and for no other, with the cell's values on the axes. */
async function holdsCells(
  rowsOf: ParquetFiles["rowsOf"],
  file: ParquetFile,
  axes: Axis[],
  shard: Shard,
): Promise<boolean> {
  const leading = ["cell", ...axes.map(({ key }) => key), sweepOutcome.columns[0].name];
  if (leading.some((name, at) => file.columns[at] !== name)) return false;
  const { total, cellAt } = cellsOf(axes, shard);
  let position = 0;
  for await (const row of rowsOf([file], leading.slice(0, -1))) {
    const cell = cellAt(position++);
    if ([cell, ...axisCells(axes, cell)].some((value, at) => value !== row[at])) return false;
  }
  return position === total;
}

/** Lends what is found of each shard in the output folder, in order. */
function withShards<T>(
  options: WholeSweep,
  count: number,
  work: (shards: Finding[], rowsOf: ParquetFiles["rowsOf"]) => Promise<T>,
): Promise<T> {
  requireFolder(options.out);
  const pathOf = (at: number): string => join(options.out, `${sweepName({ index: at + 1, count })}.parquet`);
  const shards = new Array<Finding>(count).fill({ fault: "missing" });
  const present = [...shards.keys()].filter((at) => existsSync(pathOf(at)));
  const wanted = sweepFacts(options);
  return withParquetFiles(present.map(pathOf), async ({ files, rowsOf }) => {
    async function judge(file: ParquetFile | undefined, index: number): Promise<Finding> {
      if (!file) return { fault: "damaged" };
      if (!file.facts.sweep_grid) {
        const fits = await holdsCells(rowsOf, file, options.axes, { index, count });
        return fits ? { file, caveat: caveats.unrecorded } : { fault: otherSettings.sweep_grid };
      }
      const different = Object.keys(otherSettings).find((name) => file.facts[name] !== wanted[name]);
      if (different) return { fault: otherSettings[different] };
      return { file, caveat: file.facts.sweep_code === wanted.sweep_code ? undefined : caveats.otherVersion };
    }
    for (const [place, at] of present.entries()) shards[at] = await judge(files[place], at + 1);
    return work(shards, rowsOf);
  });
}

const numbersOf = <T>(shards: T[], isMeant: (shard: T) => unknown): number[] =>
  shards.flatMap((shard, at) => (isMeant(shard) ? at + 1 : []));

/** A line for each distinct remark, such as "shards 2,5-7 of 8: missing". `remarks` has a place for every shard. */
const linesOf = (remarks: (string | undefined)[]): string[] =>
  [...new Set(remarks)].filter(Boolean).map((remark) => {
    const numbers = numbersOf(remarks, (other) => other === remark);
    return `${numbers.length > 1 ? "shards" : "shard"} ${shardRanges(numbers)} of ${remarks.length}: ${remark}`;
  });

const warningsOf = (shards: Finding[]): string[] =>
  linesOf(shards.map(({ caveat }) => caveat)).map(
    (line) => `The sweep uses ${line} For new results, run the shards again with --force.`,
  );

/** The shards that must run before the sweep can be joined. */
export const missingShards = (
  options: WholeSweep,
  count: number,
): Promise<{ missing: number[]; warnings: string[] }> =>
  withShards(options, count, async (shards) => ({
    missing: numbersOf(shards, ({ fault }) => fault || options.force),
    warnings: options.force ? [] : warningsOf(shards),
  }));

/** Writes what the unsharded sweep would, from the files of its shards alone. */
export const joinShards = (options: WholeSweep, count: number): Promise<Sweep> =>
  withShards(options, count, async (shards, rowsOf) => {
    const { out, axes } = options;
    const faults = linesOf(shards.map(({ fault }) => fault));
    if (faults.length > 0) {
      throw computationError(
        [
          `Nothing was joined in ${out}:`,
          ...faults.map((line) => `  ${line}`),
          "Run those with this sweep's arguments, and join again.",
        ].join("\n"),
      );
    }

    async function* known(): NonNullable<SweepOptions["known"]> {
      const files = shards.flatMap(({ file }) => file ?? []);
      // Columns are taken by name, since an earlier release wrote fewer.
      const columns = ["cell", ...sweepOutcome.columns.map(({ name }) => name)];
      let next = 0;
      for await (const [cell, ...outcome] of rowsOf(files, columns)) {
        if (cell !== next) break;
        next++;
        const values = outcome.map((value) => [value as Cell]);
        yield { status: "cached", tables: async () => [{ ...sweepOutcome.fromRows([]), values }] };
      }
      if (next < cellCount(axes)) {
        throw computationError(
          `Nothing was joined in ${out}: a shard's file holds the cells of another. Run the shards again with --force.`,
        );
      }
    }
    const sweep = await runSweep({ ...options, known: known() });
    return { ...sweep, warnings: [...warningsOf(shards), ...sweep.warnings] };
  });
