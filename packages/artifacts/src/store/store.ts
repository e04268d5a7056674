import { existsSync, mkdirSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { computationError, type Part } from "@carryover/errors";
import { writeThrough } from "../files/atomic.ts";
import { codeOf, ifPossible, readIfPresent } from "../files/read.ts";
import { hashOf, hashOfJson } from "../hash.ts";

/** Raise it when the layout, the records or the Arrow encoding change. Each version has its own folder. */
export const storeFormat = 1;

/** What a stage produced. Tables and files are held as objects, named by the hash of their bytes. */
export interface Entry {
  key: string;
  tables: { name: string; rows: number; sha256: string }[];
  files: { path: string; sha256: string }[];
  /** The parts of each. An earlier release stored its text. */
  warnings: (Part[] | string)[];
}

export type Damage = "missing" | "damaged";
type ObjectKind = "arrow" | "bin";

/** The stage cache. Every write is a rename and every read is verified, so it needs no lock. */
export class Store {
  readonly cache: string;
  readonly root: string;
  readonly staging: string;

  constructor(cache: string) {
    this.cache = cache;
    this.root = join(cache, `store-v${storeFormat}`);
    this.staging = join(this.root, "tmp");
  }

  entryPath(key: string): string {
    return join(this.root, "entries", key.slice(0, 2), `${key}.json`);
  }

  objectPath(sha256: string, kind: ObjectKind): string {
    return join(this.root, "objects", sha256.slice(0, 2), `${sha256}.${kind}`);
  }

  private write(path: string, data: string | Uint8Array): void {
    try {
      writeThrough(this.staging, path, data);
    } catch (error) {
      if (codeOf(error) !== "ENOENT") throw error;
      for (const folder of [this.staging, dirname(path)]) mkdirSync(folder, { recursive: true });
      writeThrough(this.staging, path, data);
    }
  }

  /** Writes JSON under a checksum. */
  writeRecord(path: string, value: unknown): void {
    this.write(path, seal(value));
  }

  readRecord<Value extends object>(path: string): Value | Damage {
    const text = readIfPresent(path)?.toString();
    if (text === undefined) return "missing";
    try {
      const { value } = JSON.parse(text);
      return seal(value) === text ? value : "damaged";
    } catch {
      return "damaged";
    }
  }

  readEntry(key: string): Entry | Damage {
    const entry = this.readRecord<Entry>(this.entryPath(key));
    return typeof entry === "string" || entry.key === key ? entry : "damaged";
  }

  /** The entry's objects must be written first. */
  writeEntry(entry: Entry): void {
    this.writeRecord(this.entryPath(entry.key), entry);
  }

  /** Notes the time of use, for pruning by age. */
  touch(key: string): void {
    ifPossible(() => utimesSync(this.entryPath(key), new Date(), new Date()));
  }

  writeObject(bytes: Uint8Array, kind: ObjectKind): string {
    const sha256 = hashOf(bytes);
    if (typeof this.load(sha256, kind) === "string") this.write(this.objectPath(sha256, kind), bytes);
    return sha256;
  }

  hasFile(sha256: string): boolean {
    return existsSync(this.objectPath(sha256, "bin"));
  }

  private load(sha256: string, kind: ObjectKind): Uint8Array | Damage {
    const bytes = readIfPresent(this.objectPath(sha256, kind));
    if (!bytes) return "missing";
    return hashOf(bytes) === sha256 ? bytes : "damaged";
  }

  /** The bytes of an object that was whole earlier in this run. */
  readObject(sha256: string, kind: ObjectKind): Uint8Array {
    const bytes = this.load(sha256, kind);
    if (typeof bytes !== "string") return bytes;
    throw computationError(`The cache in ${this.cache} was pruned or damaged during the run. Run again.`);
  }

  /** Reads all of an entry's objects, and describes the first that is not whole. */
  findDamage({ tables, files }: Entry): string | undefined {
    for (const { name, sha256 } of tables) {
      const found = this.load(sha256, "arrow");
      if (typeof found === "string") return `cached table ${name} is ${found}`;
    }
    for (const { path, sha256 } of files) {
      const found = this.load(sha256, "bin");
      if (typeof found === "string") return `cached file ${path} is ${found}`;
    }
    return undefined;
  }
}

const seal = (value: unknown): string =>
  JSON.stringify({ format: storeFormat, checksum: hashOfJson(value), value });
