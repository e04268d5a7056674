import { compared, type Line, timed, typical, type Usage, usageOf } from "./measure.ts";

const memory = (work: string, [over, under]: Usage[]): Line => ({
  work,
  measured: `${over.megabytes} MB / ${under.megabytes} MB`,
  ratio: over.megabytes / under.megabytes,
});

/** Single commands and sweeps, as whole processes. */
export async function commandLines(bin: string): Promise<Line[]> {
  const inFiveRuns = async (...args: string[]): Promise<Usage> =>
    typical(await usageOf(bin, ...new Array<string[]>(5).fill(args)));
  const [irf, announced] = [
    await inFiveRuns("irf"),
    await inFiveRuns("irf", `--announce=${new Array(16).fill(-100)}`),
  ];
  const paths = await usageOf(bin, ["irf", "--paths", "1000000"], ["irf", "--paths", "100000"]);
  const sweep = (count: number): Promise<Usage[]> =>
    usageOf(bin, ["sweep", "--set", "rate.states=7", "--vary", `storage.depreciation=0.02:0.05:${count}`]);
  const cells = [...(await sweep(5000)), ...(await sweep(500))];
  return [
    timed("irf", irf),
    compared("irf: an announced path of 16 periods / a shock", announced.seconds, irf.seconds),
    memory("Memory: 1,000,000 / 100,000 paths", paths),
    compared("Sweep: 5,000 / 500 cells", cells[0].seconds, cells[1].seconds),
    memory("Memory: 5,000 / 500 cells", cells),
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
    timed("Cold replicate, two threads", two),
    compared("Cold replicate: one thread / two", one.seconds, two.seconds),
    // Two cores that share a physical one, or its caches, give less than twice the work whatever the program does.
    compared("The machine's limit: two runs in turn / at once", 2 * one.seconds, apart.seconds),
    timed("Cached replicate", cached),
  ];
}
