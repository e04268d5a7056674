import { readFileSync } from "node:fs";
import { join } from "node:path";
import { databaseTask } from "../database/format.ts";
import { hashOf, hashOfJson } from "../hash.ts";
import { InstalledLibraries, installation } from "../installation.ts";

/** What a task can run: each source file by hash, and each library by its installed version. */
export interface Code {
  parts: Record<string, string>;
  hash: string;
}

/** In `code.json`, what a library has in place of a hash. */
const library = "library";

/** The compiled tasks, as `code.json` described them when this was made. */
export class Build {
  readonly folder: string;
  readonly worker: string;
  /** Changes when any task is rebuilt from other sources. */
  readonly stamp: string;
  readonly libraries: InstalledLibraries;
  private readonly recorded: Record<string, Code["parts"]>;
  private readonly known = new Map<string, Code>();

  constructor(folder: string = join(installation().root, "dist")) {
    this.folder = folder;
    this.worker = join(folder, "worker.js");
    this.libraries = new InstalledLibraries(folder);
    const text = readFileSync(join(folder, "code.json"), "utf8");
    this.recorded = JSON.parse(text);
    this.stamp = hashOf(text);
  }

  /** The worker builds the database. It imports chunks by the hash of their content, so it stands for them. */
  private partsOf(task: string): Code["parts"] {
    if (task === databaseTask) {
      const worker = hashOf(readFileSync(this.worker)).slice(0, 16);
      return { "@duckdb/node-api": library, carryover: installation().version, "worker.js": worker };
    }
    if (!this.recorded[task]) throw new Error(`There is no task ${task} in ${this.folder}.`);
    return this.recorded[task];
  }

  librariesOf(task: string): string[] {
    return Object.entries(this.partsOf(task)).flatMap(([name, hash]) => (hash === library ? name : []));
  }

  codeOf(task: string): Code {
    let code = this.known.get(task);
    if (!code) {
      const installed = this.librariesOf(task).map((name) => [name, this.libraries.stamp(name)]);
      const parts = { ...this.partsOf(task), ...Object.fromEntries(installed) };
      code = { parts, hash: hashOfJson(parts) };
      this.known.set(task, code);
    }
    return code;
  }
}
