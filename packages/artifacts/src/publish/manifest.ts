import { join } from "node:path";
import { inputError } from "@carryover/errors";
import { databaseFile, databaseFormat, databaseTask } from "../database/format.ts";
import { jsonObjectIn } from "../files/read.ts";
import { isPlainRelativePath } from "../files/relative-path.ts";
import { installation } from "../installation.ts";
import type { Build } from "../run/build.ts";
import { leavesOf } from "../run/changes.ts";
import { nodeMajor } from "../run/fingerprint.ts";
import type { Settled } from "../run/runner.ts";
import { storeFormat } from "../store/store.ts";

export const manifestFile = "manifest.json";
const manifestFormat = 1;

export type Made = Pick<Settled, "name" | "fingerprint" | "entry">;

/** The manifest's text. It depends on the results alone: no path, time or machine. */
export function manifestOf(stages: Made[], build: Build, settings: unknown): string {
  const { version } = installation();
  const tasks = [...new Set(stages.map(({ fingerprint }) => fingerprint.task))];
  const used = new Set(tasks.flatMap((task) => build.librariesOf(task))).add("apache-arrow");
  const computed = stages.filter(({ fingerprint }) => fingerprint.task !== databaseTask);
  const database = stages.find(({ fingerprint }) => fingerprint.task === databaseTask);
  const seeds = computed.flatMap(({ name, fingerprint }) => {
    const found = leavesOf(fingerprint.parameters).filter(([path]) => /seed/i.test(path));
    return found.length > 0 ? [[name, Object.fromEntries(found)]] : [];
  });
  const manifest = {
    generator: "carryover",
    format: manifestFormat,
    versions: {
      carryover: version,
      node: nodeMajor,
      store: storeFormat,
      libraries: Object.fromEntries([...used].sort().map((name) => [name, build.libraries.version(name)])),
    },
    settings,
    seeds: Object.fromEntries(seeds),
    outputs: Object.fromEntries(
      computed.flatMap(({ entry }) => entry.files.map(({ path, sha256 }) => [path, sha256])),
    ),
    // DuckDB's bytes vary from one build to the next, so the database is identified by its key.
    database: database && {
      file: databaseFile,
      format: databaseFormat,
      key: database.entry.key,
      stages: database.fingerprint.inputs.map(({ name }) => name),
    },
    stages: computed.map(({ name, fingerprint: { task, code, parameters, sources, inputs }, entry }) => ({
      name,
      key: entry.key,
      ...{ task, code, parameters, sources, inputs },
      tables: entry.tables,
      files: entry.files,
    })),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** The hash of each file that the folder's manifest lists, or undefined if it has no readable one of ours. */
export function publishedFiles(out: string): Map<string, unknown> | undefined {
  const manifest = jsonObjectIn(join(out, manifestFile));
  if (manifest.generator !== "carryover") return undefined;
  if (Number(manifest.format) > manifestFormat) {
    throw inputError(`${out} was written by a newer Carryover. Upgrade, or name another folder with --out.`);
  }
  return new Map(Object.entries(Object(manifest.outputs)).filter(([path]) => isPlainRelativePath(path)));
}
