import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { duration, type Line, peakMemoryCode, typical, type Usage } from "./measure.ts";
import type { Version } from "./version.ts";

const features = {
  "Supply response": ["supply.elasticity=0.2"],
  Seasons: ["harvest.seasons=[4,0,0,0]"],
  "Demand shock": ["demandShock.sd=0.03"],
  "Convenience yield": ["storage.convenience=0.15"],
  Capacity: ["storage.capacity=0.1"],
  Floor: ["policy.floor=0.95", "policy.capacity=0.3"],
};

/** A process's first solve, so the compiler's warm-up counts and the memory is this model's alone. */
const program = `${peakMemoryCode}
const { parseScenario, solveScenario } = await import(process.argv[1]);
const scenario = parseScenario("", process.argv.slice(2));
const [start, used] = [performance.now(), process.cpuUsage()];
await solveScenario(scenario);
const { user, system } = process.cpuUsage(used);
const [seconds, megabytes] = [(performance.now() - start) / 1000, peakMegabytes()];
console.log(JSON.stringify({ seconds, processor: (user + system) / 1e6, megabytes }));`;

/** Each feature of real markets on the central case, and all of them together, against the central case alone. */
export async function featureLines({ folder }: Version): Promise<Line[]> {
  const library = pathToFileURL(join(folder, "dist", "index.js")).href;
  const usageWith = (settings: string[], rounds: number): Usage =>
    typical(
      Array.from({ length: rounds }, () =>
        JSON.parse(
          execFileSync(process.execPath, ["--input-type=module", "--eval", program, library, ...settings], {
            encoding: "utf8",
          }),
        ),
      ),
    );
  const central = usageWith([], 5);
  const line = (work: string, settings: string[], rounds: number): Line => {
    const { seconds, megabytes } = usageWith(settings, rounds);
    const measured = `${duration(seconds)} / ${duration(central.seconds)}; ${megabytes} MB`;
    return { work: `${work} / central`, measured, ratio: seconds / central.seconds };
  };
  // The crop needs three quarters of a harvest in store, whatever else is held.
  const all = [...Object.values(features).flat(), "storage.capacity=3.6", "demandShock.rateCorrelation=0.3"];
  return [
    ...Object.entries(features).map(([work, settings]) => line(work, settings, 3)),
    line("Correlated demand shock", [...features["Demand shock"], "demandShock.rateCorrelation=0.8"], 3),
    line("All together", all, 1),
  ];
}
