import { readFileSync } from "node:fs";
import { inputError } from "@carryover/errors";
import { databaseTask } from "../database/format.ts";
import { codeOf } from "../files/read.ts";
import { hashOf, hashOfJson } from "../hash.ts";
import { type Entry, storeFormat } from "../store/store.ts";
import type { Stage } from "../task.ts";
import type { Build } from "./build.ts";

/** Everything that a stage's product can depend on. */
export interface Fingerprint {
  task: string;
  /** The hash of the task's code. */
  code: string;
  /** Node's major version, because `Math` differs in the last bit between them. */
  node: number;
  parameters: unknown;
  /** The hash of each outside file, by label. */
  sources: Record<string, string>;
  /** The hash of what each input made. It is null while that is unknown. */
  inputs: { name: string; sha256: string | null }[];
}

export const nodeMajor: number = Number.parseInt(process.versions.node, 10);

/** The names of inputs stay out of the key, as a task cannot see them. */
export const keyOf = ({ inputs, ...rest }: Fingerprint): string =>
  hashOfJson([storeFormat, rest, inputs.map(({ sha256 }) => sha256)]);

/** Each source is read once, so the task gets the very bytes that were hashed. */
export function readSources({ sources = {} }: Stage): Record<string, Uint8Array> {
  const read = (path: string): Uint8Array => {
    try {
      return readFileSync(path);
    } catch (error) {
      const cause = { ENOENT: "there is no such file", EISDIR: "it is a folder" }[codeOf(error)];
      throw inputError(`Cannot read ${path}: ${cause ?? (error as Error).message}. Check the path.`);
    }
  };
  return Object.fromEntries(Object.entries(sources).map(([label, path]) => [label, read(path)]));
}

/** A copy through JSON, refusing what JSON would change: two such values could share a key. */
function jsonCopy({ name, parameters = {} }: Stage): unknown {
  const text = JSON.stringify(parameters, (key, value) => {
    const isLost =
      typeof value === "number"
        ? !Number.isFinite(value)
        : typeof value === "function" ||
          value instanceof Map ||
          value instanceof Set ||
          ArrayBuffer.isView(value);
    if (isLost) throw new Error(`Parameter ${key} of stage ${name} must be JSON; got ${String(value)}.`);
    return value;
  });
  return JSON.parse(text);
}

export function fingerprintOf(
  stage: Stage,
  build: Build,
  sources: Record<string, Uint8Array>,
  inputs: (Entry | undefined)[],
): Fingerprint {
  // Warnings reach no other stage, and files do not reach the database.
  const digest = ({ tables, files }: Entry): string =>
    hashOfJson([tables, stage.task === databaseTask ? [] : files]);
  return {
    task: stage.task,
    code: build.codeOf(stage.task).hash,
    node: nodeMajor,
    parameters: jsonCopy(stage),
    sources: Object.fromEntries(Object.entries(sources).map(([label, bytes]) => [label, hashOf(bytes)])),
    inputs: (stage.inputs ?? []).map((name, index) => {
      const entry = inputs[index];
      return { name, sha256: entry ? digest(entry) : null };
    }),
  };
}
