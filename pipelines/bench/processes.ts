import { duration, type Line, typical, type Usage, usageOf } from "./measure.ts";

const times = (work: string, [over, under]: Usage[], target: string): Line => ({
  work,
  measured: `${duration(over.seconds)} / ${duration(under.seconds)}`,
  ratio: over.seconds / under.seconds,
  target,
});

const memory = (work: string, [over, under]: Usage[], target: string): Line => ({
  work,
  measured: `${over.megabytes} MB / ${under.megabytes} MB`,
  ratio: over.megabytes / under.megabytes,
  target,
});

const alone = (work: string, measured: string, target: string): Line => ({
  work,
  measured,
  ratio: null,
  target,
});

/** Single commands and sweeps, as whole processes. */
export async function commandLines(bin: string): Promise<Line[]> {
  const irf = typical(await usageOf(bin, ...new Array<string[]>(5).fill(["irf"]))).seconds;
  const paths = await usageOf(bin, ["irf", "--paths", "1000000"], ["irf", "--paths", "100000"]);
  const sweep = (count: number): Promise<Usage[]> =>
    usageOf(bin, ["sweep", "--set", "rate.states=7", "--vary", `storage.depreciation=0.02:0.05:${count}`]);
  const cells = [...(await sweep(5000)), ...(await sweep(500))];
  return [
    alone("carryover irf, whole process", duration(irf), "about 1 s"),
    memory("Memory: 1,000,000 / 100,000 paths", paths, "flat"),
    times("Sweep: 5,000 / 500 cells", cells, "at most 12"),
    memory("Memory: 5,000 / 500 cells", cells, "flat"),
  ];
}

/** The whole replication, in three rounds so that a change in the machine's pace touches every figure alike. */
export async function replicationLines(bin: string): Promise<Line[]> {
  const runs: Record<"one" | "two" | "cached" | "apart", Usage[]> = {
    one: [],
    two: [],
    cached: [],
    apart: [],
  };
  const oneThread = (): Promise<Usage[]> => usageOf(bin, ["replicate", "--jobs", "1"]);
  for (let round = 0; round < 3; round++) {
    runs.one.push(...(await oneThread()));
    const [two, cached] = await usageOf(bin, ["replicate", "--jobs", "2"], ["replicate"]);
    runs.two.push(two);
    runs.cached.push(cached);
    runs.apart.push(...(await Promise.all([oneThread(), oneThread()])).flat());
  }
  const [one, two, cached, apart] = [runs.one, runs.two, runs.cached, runs.apart].map(typical);
  return [
    alone("Cold replicate, two threads", `${duration(two.seconds)}, ${two.megabytes} MB`, "under 500 MB"),
    times("Cold replicate: one thread / two", [one, two], "at least 1.6"),
    // Two cores that share a physical one, or its caches, give less than twice the work whatever the program does.
    times(
      "The machine's limit: two runs in turn / at once",
      [{ ...one, seconds: 2 * one.seconds }, apart],
      "",
    ),
    alone("Cached replicate", duration(cached.seconds), "under 1 s"),
  ];
}
