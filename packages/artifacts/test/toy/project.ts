import { spawn } from "node:child_process";
import { cpSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { queryDatabase, runStages, stageStatus } from "@carryover/artifacts";
import { checkout, offline, scratchFolder } from "@carryover/testing";
import { buildSync } from "esbuild";

const tasks = ["read", "scale", "draw", "report", "act", "busy"];
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Records the tasks' code, with `edits` as the hash of some. */
export function writeCode(build, edits = {}) {
  const code = tasks.map((task) => [task, { [`${task}.ts`]: edits[task] ?? "0" }]);
  writeFileSync(join(build, "code.json"), JSON.stringify(Object.fromEntries(code)));
}

/** Compiles the toy tasks and the real worker. Without `libraries`, importing one that is not bundled fails. */
export function buildToys({ libraries = true, bundlesArrow = true } = {}) {
  const build = scratchFolder();
  buildSync({
    entryPoints: {
      worker: here("../../src/worker.ts"),
      driver: here("driver.ts"),
      ...Object.fromEntries(tasks.map((task) => [`task-${task}`, here(`task-${task}.ts`)])),
    },
    outdir: build,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: [...(bundlesArrow ? [] : ["apache-arrow"]), "tinypool", "@duckdb/node-api"],
  });
  writeFileSync(join(build, "package.json"), readFileSync(join(checkout, "package.json")));
  if (libraries) symlinkSync(join(checkout, "node_modules"), join(build, "node_modules"), "junction");
  else {
    // A run looks up the versions of DuckDB and of what it needs, so their manifests stay.
    const names = new Set(["@duckdb/node-api"]);
    for (const name of names) {
      const manifest = join("node_modules", name, "package.json");
      cpSync(join(checkout, manifest), join(build, manifest));
      for (const other in JSON.parse(readFileSync(join(build, manifest), "utf8")).dependencies)
        names.add(other);
    }
  }
  writeCode(build);
  return build;
}

export const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll("\\", "/"))
    .sort();

export const contentsOf = (folder) =>
  Object.fromEntries(filesUnder(folder).map((path) => [path, readFileSync(join(folder, path), "latin1")]));

export const rowsOf = (path, sql) =>
  queryDatabase(path, sql, async ({ batches }) => {
    const rows = [];
    for await (const batch of batches) rows.push(...batch);
    return rows;
  });

/** The reason of each stage that is not up to date. */
export const reasons = (stages) =>
  Object.fromEntries(
    stages.filter(({ reason }) => reason !== "up to date").map(({ name, reason }) => [name, reason]),
  );

export const ran = (results) => results.filter(({ status }) => status === "ran").map(({ name }) => name);

/** Starts a process and collects its output. `printed` resolves once standard error has shown some text. */
export function start(command, args) {
  const child = spawn(command, args, { cwd: checkout, env: { ...process.env, ...offline } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (text) => {
      output[stream] += text;
    });
  }
  const finished = new Promise((resolve) => child.on("close", (status) => resolve({ status, ...output })));
  const printed = (text) =>
    new Promise((resolve, reject) => {
      const look = () => output.stderr.includes(text) && resolve();
      child.stderr.on("data", look);
      look();
      finished.then(() => reject(new Error(`It ended without "${text}": ${output.stderr}`)));
    });
  return { child, finished, printed };
}

/** A folder with a data file, and a small graph: read → scale → draw → report. */
export function toyProject(build, folder = scratchFolder()) {
  const [data, cache, out] = ["data.txt", "cache", "out"].map((name) => join(folder, name));
  writeFileSync(data, "1\n2\n");
  const graph = ({ by = 10, path = "figures/a.txt", padding = 0 } = {}) => [
    { name: "read", task: "read", sources: { data } },
    { name: "scale:a", task: "scale", parameters: { by, seed: 7 }, inputs: ["read"] },
    { name: "scale:b", task: "scale", parameters: { by: -1 }, inputs: ["read"] },
    { name: "draw", task: "draw", parameters: { path, padding }, inputs: ["scale:a"] },
    { name: "report", task: "report", inputs: ["scale:a", "scale:b", "draw"] },
  ];
  const options = { cache, build, jobs: 1, publish: { out, database: () => true } };
  const database = join(out, "results.duckdb");
  const command = (stages, extra = {}) => [
    join(extra.options?.build ?? build, "driver.js"),
    JSON.stringify({ stages, ...extra, options: { ...options, ...extra.options } }),
  ];
  return {
    ...{ folder, data, cache, out, database, graph, options, command },
    run: (settings, extra) => runStages(graph(settings), { ...options, ...extra }),
    status: (settings, extra) => stageStatus(graph(settings), { ...options, ...extra }),
    start: (stages, extra) => start(process.execPath, command(stages, extra)),
    /** Every published file, with the database as its rows. */
    published: async () => ({ ...contentsOf(out), "results.duckdb": await rowsOf(database, "FROM numbers") }),
  };
}

/** What an undisturbed run publishes, by the value of `by`. */
export async function cleanRuns(build) {
  const [project, clean] = [toyProject(build), {}];
  for (const by of [3, 10]) {
    await project.run({ by });
    clean[by] = await project.published();
  }
  return clean;
}

export const leftovers = ({ folder }) =>
  readdirSync(folder, { recursive: true }).filter((path) => /\.(tmp|lock)$/.test(path));
