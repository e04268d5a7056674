import { availableParallelism, cpus, loadavg } from "node:os";
import { defineTable, toText } from "@carryover/tables";
import { accelerationLines } from "./acceleration.ts";
import { calibrationLines } from "./calibration.ts";
import { featureLines } from "./features.ts";
import { forecastLines, outlookLines } from "./forecasts.ts";
import { kernelLines } from "./kernels.ts";
import type { Line } from "./measure.ts";
import { commandLines, replicationLines } from "./processes.ts";
import { marketLines, questionLines } from "./questions.ts";
import { binOf, type Versions } from "./version.ts";

const table = defineTable("benchmark", "Ratios within one run.", {
  work: ["text", "What is compared"],
  measured: ["text", "The measurements"],
  ratio: ["float?", "The first over the second"],
});

/** Prints the named parts of the benchmark, or all of them. */
export async function benchmark(names: string[], versions: Versions): Promise<void> {
  const parts: Record<string, (bin: string) => Promise<Line[]>> = {
    questions: () => questionLines(versions),
    markets: () => marketLines(versions),
    features: () => featureLines(versions.own),
    acceleration: () => accelerationLines(versions.own),
    kernels: kernelLines,
    commands: commandLines,
    calibrate: () => calibrationLines(versions.own),
    forecast: () => forecastLines(versions.own),
    outlook: () => outlookLines(versions.own),
    replication: replicationLines,
  };
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(parts).join(", ")}.`);
  console.log(
    `${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`,
  );
  if (versions.other)
    console.log(`Questions and markets are timed as ${versions.other.name} / ${versions.own.name}.`);
  for (const name of names.length > 0 ? names : Object.keys(parts))
    console.log(`\n${toText(table.fromRows(await parts[name](binOf(versions.own))), 3)}`);
}
