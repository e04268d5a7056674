import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratchFolder } from "@carryover/testing";
import { vi } from "vitest";

const PATH = [process.env.PATH, "/usr/sbin", "/sbin"].join(delimiter);
const isolated = ["--net", "--uts", "--pid", "--mount-proc", "--kill-child"];

function requireSlurm() {
  const programs = ["slurmctld", "slurmd", "sbatch", "munged", "ip", "unshare", "nsenter"];
  const lacking = programs.filter(
    (name) => !PATH.split(delimiter).some((folder) => existsSync(join(folder, name))),
  );
  if (lacking.length > 0) {
    throw new Error(
      `The Slurm test needs Linux with ${lacking.join(", ")}. On Debian: apt-get install slurmctld slurmd slurm-client munge iproute2 util-linux`,
    );
  }
  if (process.getuid() !== 0) throw new Error("The Slurm test needs root, to start Slurm's daemons.");
  const { status, stderr } = spawnSync("unshare", [...isolated, "true"], { env: { PATH } });
  if (status !== 0)
    throw new Error(`The Slurm test needs namespaces, which a container may forbid. ${stderr}`);
}

const configuration = (folder) => `ClusterName=test
SlurmctldHost=node(127.0.0.1)
SlurmUser=root
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeAddr=127.0.0.1 CPUs=3
PartitionName=all Nodes=node Default=YES State=UP
`;

// Slurm resolves no address unless there is one besides 127.0.0.1. When `cat` ends, so does all in the namespace.
const boot = `set -e
hostname node
ip link set lo up
ip address add 127.0.0.2/8 dev lo
munged -F -f --key-file="$PWD/munge.key" --socket="$PWD/munge.socket" --pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed" &
until [ -S munge.socket ]; do sleep 0.1; done
slurmctld -D &
slurmd -D &
echo started
cat`;

/** Starts a Slurm of one node with three processors. It has its own network and processes, so it meets no real one. */
export async function startCluster() {
  requireSlurm();
  const folder = scratchFolder();
  for (const name of ["state", "spool"]) mkdirSync(join(folder, name));
  writeFileSync(join(folder, "munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(join(folder, "slurm.conf"), configuration(folder));
  const base = { PATH, SLURM_CONF: join(folder, "slurm.conf") };
  const host = spawn("unshare", [...isolated, "bash", "-c", boot], { cwd: folder, env: base });
  const closed = once(host, "close");
  let log = "";
  for (const stream of [host.stdout, host.stderr]) {
    stream.on("data", (text) => {
      log += text;
    });
  }

  const run = (command, { cwd = folder, env } = {}) =>
    spawnSync("nsenter", [`--target=${host.pid}`, "--net", "--uts", ...command], {
      cwd,
      env: { ...base, ...env },
      encoding: "utf8",
    });
  const stop = async () => {
    host.kill("SIGKILL");
    await closed;
  };
  const isUp = () =>
    /^started$/m.test(log) && run(["sinfo", "--noheader", "--format=%T"]).stdout === "idle\n";
  await vi.waitUntil(isUp, { timeout: 60_000, interval: 500 }).catch(async () => {
    await stop();
    throw new Error(`Slurm did not start:\n${log}`);
  });
  return { run, stop };
}
