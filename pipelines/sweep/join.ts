import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Facts, type ParquetFiles, requireFolder, withParquetFiles } from "@carryover/artifacts";
import { computationError } from "@carryover/errors";
import type { Cell } from "@carryover/tables";
import { cellCount, shardRanges } from "./grid.ts";
import { sweepOutcome } from "./outcome.ts";
import { sweepFacts, sweepName } from "./shards.ts";
import { runSweep, type Sweep, type SweepOptions } from "./sweep.ts";

type WholeSweep = Omit<SweepOptions, "shard" | "known">;

const differences: Record<string, string> = {
  sweep_scenario: "of another scenario",
  sweep_grid: "of another grid",
  sweep_shock: "of another shock or starting point",
  sweep_code: "from another version of Carryover",
};

function faultOf(found: Facts | undefined, wanted: Facts): string | undefined {
  if (!found) return "damaged";
  if (!found.sweep_grid) return "without a record of the settings";
  const different = Object.keys(wanted).find((name) => found[name] !== wanted[name]);
  return different && differences[different];
}

/** Lends the shards in the output folder, with what is wrong with each one, if anything is. */
function withShards<T>(
  options: WholeSweep,
  count: number,
  work: (faults: (string | undefined)[], files: ParquetFiles) => Promise<T>,
): Promise<T> {
  requireFolder(options.out);
  const pathOf = (at: number): string => join(options.out, `${sweepName({ index: at + 1, count })}.parquet`);
  const faults = new Array<string | undefined>(count).fill("missing");
  const present = [...faults.keys()].filter((at) => existsSync(pathOf(at)));
  const wanted = sweepFacts(options);
  return withParquetFiles(present.map(pathOf), (files) => {
    for (const [file, at] of present.entries()) faults[at] = faultOf(files.facts[file], wanted);
    return work(faults, files);
  });
}

const numbersOf = <T>(shards: T[], isMeant: (shard: T) => unknown): number[] =>
  shards.flatMap((shard, at) => (isMeant(shard) ? at + 1 : []));

/** The shards that must run before the sweep can be joined. */
export const missingShards = (options: WholeSweep, count: number): Promise<number[]> =>
  withShards(options, count, async (faults) => numbersOf(faults, (fault) => fault || options.force));

/** Writes what the unsharded sweep would, from the files of its shards alone. */
export const joinShards = (options: WholeSweep, count: number): Promise<Sweep> =>
  withShards(options, count, (faults, { rowsBy }) => {
    const { out, axes } = options;
    const lines = [...new Set(faults)].filter(Boolean).map((fault) => {
      const numbers = numbersOf(faults, (other) => other === fault);
      return `  ${numbers.length > 1 ? "shards" : "shard"} ${shardRanges(numbers)} of ${count}: ${fault}`;
    });
    if (lines.length > 0) {
      throw computationError(
        [
          `Nothing was joined in ${out}:`,
          ...lines,
          "Run those with this sweep's arguments, and join again.",
        ].join("\n"),
      );
    }

    async function* known(): NonNullable<SweepOptions["known"]> {
      let next = 0;
      for await (const [cell, ...rest] of rowsBy("cell")) {
        if (cell !== next) break;
        next++;
        const values = rest.slice(axes.length).map((value) => [value as Cell]);
        yield { status: "cached", tables: async () => [{ ...sweepOutcome.fromRows([]), values }] };
      }
      if (next < cellCount(axes)) {
        throw computationError(
          `Nothing was joined in ${out}: a shard's file holds the cells of another. Run the shards again with --force.`,
        );
      }
    }
    return runSweep({ ...options, known: known() });
  });
