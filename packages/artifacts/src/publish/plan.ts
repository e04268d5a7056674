import { join } from "node:path";
import { listed } from "@carryover/text";
import { databaseFile, databaseTask, standInFor } from "../database/format.ts";
import { hashOfFile } from "../files/file-hash.ts";
import { hashOf, hashOfJson } from "../hash.ts";
import type { Build } from "../run/build.ts";
import type { PublishOptions } from "../run/options.ts";
import type { Store } from "../store/store.ts";
import { type Made, manifestFile, manifestOf, publishedFiles } from "./manifest.ts";

/** An output that must be written. */
export interface Outdated {
  stage: string;
  path: string;
  reason: string;
  bytes(): Uint8Array;
}

export interface Plan {
  files: Outdated[];
  /** `approval` is the key of a cache entry that would record this very state as acceptable. */
  database?: Outdated & { approval: string };
  manifest?: Outdated;
  /** What the folder's manifest lists. */
  previous?: Map<string, unknown>;
  /** Outputs of an earlier run that this one does not make. */
  obsolete: string[];
}

export interface Context {
  store: Store;
  build: Build;
}

function planDatabase({ name, entry }: Made, out: string, store: Store): Plan["database"] {
  // Two runs at once build different bytes under one key. Both publish whichever the cache ends with.
  const latest = store.readEntry(entry.key);
  const [{ path, sha256 }] = (typeof latest === "string" ? entry : latest).files;
  const [found, log, standIn] = [path, `${path}.wal`, standInFor(path)].map((name) =>
    hashOfFile(join(out, name)),
  );
  if (found === sha256 && log === undefined && standIn === undefined) return undefined;
  const approval = hashOfJson([entry.key, found, log, standIn]);
  if (typeof store.readEntry(approval) !== "string") return undefined;
  const state = found === undefined ? "is missing" : "is damaged, edited or from another run";
  const bytes = (): Uint8Array => store.readObject(sha256, "bin");
  return { stage: name, path, reason: `output ${path} ${state}`, approval, bytes };
}

/** Compares the output folder with what the stages made. The manifest needs all of them: `isComplete`. */
export function planPublication(
  stages: Made[],
  { out, settings }: PublishOptions,
  { store, build }: Context,
  isComplete = true,
): Plan {
  const previous = publishedFiles(out);
  const compare = (stage: string, path: string, sha256: string, bytes: () => Uint8Array): Outdated[] => {
    const found = hashOfFile(join(out, path));
    if (found === sha256) return [];
    const isIntact = path === manifestFile ? previous !== undefined : found === previous?.get(path);
    const state = isIntact ? "is out of date" : "is damaged or edited";
    return [{ stage, path, reason: `output ${path} ${found ? state : "is missing"}`, bytes }];
  };

  const plan: Plan = { files: [], previous, obsolete: [] };
  const makers = new Map([manifestFile, databaseFile].map((path) => [path, "the publisher"]));
  for (const made of stages) {
    if (made.fingerprint.task === databaseTask) {
      plan.database = planDatabase(made, out, store);
      continue;
    }
    for (const { path, sha256 } of made.entry.files) {
      if (makers.has(path)) throw new Error(`Both ${makers.get(path)} and ${made.name} make ${path}.`);
      makers.set(path, made.name);
      plan.files.push(...compare(made.name, path, sha256, () => store.readObject(sha256, "bin")));
    }
  }
  const last = stages.at(-1);
  if (!isComplete || !last) return plan;
  const manifest = Buffer.from(manifestOf(stages, build, settings));
  [plan.manifest] = compare(last.name, manifestFile, hashOf(manifest), () => manifest);
  plan.obsolete = [...(previous?.keys() ?? [])].filter((path) => !makers.has(path));
  return plan;
}

export const outdatedIn = ({ files, database, manifest }: Plan): Outdated[] =>
  [...files, database, manifest].filter((output) => output !== undefined);

/** What is wrong with each stage's outputs. The manifest counts as an output of the last stage. */
export function reasonsByStage(plan: Plan): Map<string, string> {
  const outputs = outdatedIn(plan);
  const reasonsOf = (name: string): string[] =>
    outputs.filter(({ stage }) => stage === name).map(({ reason }) => reason);
  return new Map(outputs.map(({ stage }) => [stage, listed(reasonsOf(stage))]));
}
