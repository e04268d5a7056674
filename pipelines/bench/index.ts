import { availableParallelism, cpus, loadavg } from "node:os";
import { defineTable, toText } from "@carryover/tables";
import { kernelLines } from "./kernels.ts";
import type { Line } from "./measure.ts";
import { commandLines, replicationLines } from "./processes.ts";

const table = defineTable("benchmark", "Ratios within one run.", {
  work: ["text", "What is compared"],
  measured: ["text", "The measurements"],
  ratio: ["float?", "The first over the second"],
  target: ["text", "For the ratio; times are guides for two cores"],
});

/** Prints the named parts of the benchmark, or all of them. */
export async function benchmark(bin: string, names: string[]): Promise<void> {
  const parts: Record<string, (bin: string) => Promise<Line[]>> = {
    kernels: kernelLines,
    commands: commandLines,
    replication: replicationLines,
  };
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(parts).join(", ")}.`);
  console.log(
    `${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`,
  );
  for (const name of names.length > 0 ? names : Object.keys(parts))
    console.log(`\n${toText(table.fromRows(await parts[name](bin)), 3)}`);
}
