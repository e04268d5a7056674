import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { carryoverJson, checkout, scratchFolder } from "@carryover/testing";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { startCluster } from "./cluster.ts";

const cluster = await startCluster();
afterAll(cluster.stop);

/** The script as npm installs it: a link, under the name that the package gives it. */
function installedScript() {
  const { bin } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  const link = join(scratchFolder(), "carryover-slurm");
  symlinkSync(join(checkout, bin["carryover-slurm"]), link);
  return link;
}

const until = (condition) => vi.waitUntil(condition, { timeout: 180_000, interval: 500 });
const queue = () =>
  cluster.run(["squeue", "--noheader", "--array", "--format=%i"]).stdout.match(/\S+/g) ?? [];
const exitCodeOf = (job) => /\bExitCode=(\S+)/.exec(cluster.run(["scontrol", "show", "job", job]).stdout)[1];

test("a cancelled shard is named and resubmitted, and the join is the unsharded sweep", async () => {
  const [cwd, TMPDIR] = [scratchFolder(), scratchFolder()];
  const [scenario, out] = ["my $HOME *.toml", "it's `touch run`; $(touch run)"];
  writeFileSync(join(cwd, scenario), "[rate]\nsd = 0\n");
  const sweep = [scenario, "--vary", "rate.mean=0.9,1.02", "--vary", "storage.cost=0:0.03:4"];
  const { rows } = await carryoverJson(["sweep", ...sweep, "--out", "whole", "--cache", "apart"], { cwd });
  const submit = () => {
    const { status, stdout, stderr } = cluster.run(
      [installedScript(), "3", ...sweep, "--out", out, "--", "--time=5"],
      {
        cwd,
        env: { TMPDIR },
      },
    );
    expect(status, stderr).toBe(0);
    const [array, shards] = /Job (\d+) runs shards (\S+)/.exec(stdout)?.slice(1) ?? [];
    return { array, shards, joining: /Job (\d+) joins/.exec(stdout)[1] };
  };
  const leftovers = () =>
    [TMPDIR, cwd]
      .flatMap((folder) => readdirSync(folder, { recursive: true }))
      .filter((name) => /\.(tmp|lock)$/.test(name));

  // A lock from another machine holds the shards at their last step, with their databases built.
  mkdirSync(join(cwd, out));
  const lock = join(cwd, out, ".carryover-00000000-1-00000000.lock");
  writeFileSync(lock, "");
  const holding = setInterval(() => writeFileSync(lock, "."), 200);
  onTestFinished(() => clearInterval(holding));
  const first = submit();
  expect(first.shards).toBe("1-3");
  expect(cluster.run(["scontrol", "show", "job", first.joining]).stdout).toContain("TimeLimit=00:05:00");
  await until(() =>
    readdirSync(TMPDIR).some((name) => existsSync(join(TMPDIR, name, "sweep-2-of-3.parquet"))),
  );
  cluster.run(["scancel", `${first.array}_2`]);
  await until(() => !queue().includes(`${first.array}_2`));
  clearInterval(holding);
  rmSync(lock);
  await until(() => queue().length === 0);
  expect(readFileSync(join(cwd, `carryover-join-${first.joining}.log`), "utf8")).toContain(
    "shard 2 of 3: missing",
  );
  expect([exitCodeOf(first.joining), existsSync(join(cwd, out, "sweep.parquet"))]).toEqual(["1:0", false]);
  expect(leftovers()).toEqual([]);

  rmSync(join(cwd, ".carryover"), { recursive: true });
  const second = submit();
  expect(second.shards).toBe("2");
  await until(() => queue().length === 0);
  expect(exitCodeOf(second.joining)).toBe("0:0");
  expect(await carryoverJson(["query", "FROM sweep", "--out", out], { cwd })).toEqual(rows);
  for (const name of ["sweep.parquet", "sweep.svg"])
    expect(readFileSync(join(cwd, out, name))).toEqual(readFileSync(join(cwd, "whole", name)));

  const third = submit();
  await until(() => queue().length === 0);
  expect([third.array, exitCodeOf(third.joining)]).toEqual([undefined, "0:0"]);
  expect([leftovers(), existsSync(join(cwd, "run")), existsSync(join(cwd, out, "replaced"))]).toEqual([
    [],
    false,
    false,
  ]);
});

test.each([[["--array=1-3%2"]], [["-a", "%2"]], [["-a%2"]], [[], { SBATCH_ARRAY_INX: "1-3%2" }]])(
  "a throttle in %j holds for the shards, and the join is a single job",
  async (options, env) => {
    const { status, stdout, stderr } = cluster.run(
      [installedScript(), "3", "--vary", "storage.cost=0,1", "--", "--hold", ...options, "--time", "7"],
      { cwd: scratchFolder(), env },
    );
    expect(status, stderr).toBe(0);
    const jobs = stdout.match(/(?<=Job )\d+/g);
    const [array, joining] = jobs.map((job) => cluster.run(["scontrol", "show", "job", job]).stdout);
    cluster.run(["scancel", ...jobs]);
    await until(() => queue().length === 0);
    expect(array).toMatch(/ArrayTaskId=1-3%2.*TimeLimit=00:07:00/s);
    expect(joining).toContain("TimeLimit=00:07:00");
    expect(joining).not.toContain("ArrayTaskId");
  },
);

test.each([
  [["3", "--vary", "storage.cost=0,1", "--", "--array=0-9%2"], "does not fit 3 shards"],
  [["3", "--vary", "storage.cots=0,1"], "Did you mean storage.cost?"],
  [["--vary", "storage.cost=0,1"], "Usage: carryover-slurm SHARDS"],
  [["3", "--vary", "storage.cost=0,1", "--json"], "leave out --json"],
])("%j is refused before anything is queued", (args, message) => {
  expect(cluster.run([installedScript(), ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(queue()).toEqual([]);
});
