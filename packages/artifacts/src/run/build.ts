import { readFileSync } from "node:fs";
import { join } from "node:path";
import { databaseTask } from "../database/format.ts";
import { hashOf, hashOfJson } from "../hash.ts";
import { installation } from "../installation.ts";

/** What a task can run: each source file by hash, and each library by version. */
export interface Code {
  parts: Record<string, string>;
  hash: string;
}

/** The compiled tasks, as `code.json` described them when this was made. */
export class Build {
  readonly folder: string;
  readonly worker: string;
  private readonly parts: Record<string, Code["parts"]>;
  private readonly known = new Map<string, Code>();

  constructor(folder: string = join(installation().root, "dist")) {
    this.folder = folder;
    this.worker = join(folder, "worker.js");
    this.parts = JSON.parse(readFileSync(join(folder, "code.json"), "utf8"));
  }

  codeOf(task: string): Code {
    let code = this.known.get(task);
    if (!code) {
      const parts = task === databaseTask ? this.databaseCode() : this.parts[task];
      if (!parts) throw new Error(`There is no task ${task} in ${this.folder}.`);
      code = { parts, hash: hashOfJson(parts) };
      this.known.set(task, code);
    }
    return code;
  }

  /** The worker builds the database. It imports chunks by the hash of their content, so it stands for them. */
  private databaseCode(): Code["parts"] {
    const { version, libraries } = installation();
    return {
      "@duckdb/node-api": libraries["@duckdb/node-api"],
      carryover: version,
      "worker.js": hashOf(readFileSync(this.worker)).slice(0, 16),
    };
  }
}
