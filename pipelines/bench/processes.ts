import { duration, type Line, medianSeconds, type Usage, usageOf } from "./measure.ts";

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
export function commandLines(bin: string): Line[] {
  const irf = medianSeconds(usageOf(bin, ...new Array<string[]>(5).fill(["irf"])));
  const paths = usageOf(bin, ["irf", "--paths", "1000000"], ["irf", "--paths", "100000"]);
  const cells = [5000, 500].flatMap((count) =>
    usageOf(bin, ["sweep", "--set", "rate.states=7", "--vary", `storage.depreciation=0.02:0.05:${count}`]),
  );
  return [
    alone("carryover irf, whole process", duration(irf), "about 1 s"),
    memory("Memory: 1,000,000 / 100,000 paths", paths, "flat"),
    times("Sweep: 5,000 / 500 cells", cells, "at most 12"),
    memory("Memory: 5,000 / 500 cells", cells, "flat"),
  ];
}

/** The whole replication, cold and cached. */
export function replicationLines(bin: string): Line[] {
  const [one] = usageOf(bin, ["replicate", "--jobs", "1"]);
  const [two, ...cached] = usageOf(
    bin,
    ["replicate", "--jobs", "2"],
    ...new Array<string[]>(3).fill(["replicate"]),
  );
  return [
    alone("Cold replicate, two threads", `${duration(two.seconds)}, ${two.megabytes} MB`, "about 15 s, 1 GB"),
    times("Cold replicate: one thread / two", [one, two], "at least 1.6"),
    alone("Cached replicate", duration(medianSeconds(cached)), "under 1 s"),
  ];
}
