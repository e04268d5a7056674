import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { computationError, partsOf } from "@carryover/errors";
import { rowCount, type Table } from "@carryover/tables";
import { databaseFile, databaseTask } from "../database/format.ts";
import { buildDatabase } from "../database/write.ts";
import { isPlainRelativePath } from "../files/relative-path.ts";
import { withLocalFolder } from "../files/temporary.ts";
import { fromArrow, toArrow } from "../store/arrow.ts";
import { type Entry, Store } from "../store/store.ts";
import type { Product, Task } from "../task.ts";
import { Build } from "./build.ts";
import type { Job } from "./job.ts";

const tasks = new Map<string, Task<unknown>>();

async function loadTask({ build, task, code }: Job): Promise<Task<unknown>> {
  const loaded = tasks.get(task);
  if (loaded) return loaded;
  const { run } = await import(pathToFileURL(join(build, `task-${task}.js`)).href);
  // Otherwise the product of new code would be stored under the key of the old.
  if (new Build(build).stamp !== code) {
    throw computationError("Carryover was rebuilt during the run. Run again.");
  }
  tasks.set(task, run);
  return run;
}

async function* tablesOf(store: Store, entries: Entry[]): AsyncGenerator<Table> {
  for (const { sha256 } of entries.flatMap(({ tables }) => tables)) {
    yield await fromArrow(store.readObject(sha256, "arrow"));
  }
}

export async function readTables(store: Store, entries: Entry[]): Promise<Table[]> {
  const tables: Table[] = [];
  for await (const table of tablesOf(store, entries)) tables.push(table);
  return tables;
}

async function produce(store: Store, job: Job, progress: (message: string) => void): Promise<Product> {
  if (job.task === databaseTask) {
    return withLocalFolder(async (folder) => {
      await buildDatabase(join(folder, databaseFile), tablesOf(store, job.inputs));
      return { files: { [databaseFile]: readFileSync(join(folder, databaseFile)) } };
    });
  }
  const run = await loadTask(job);
  const files = job.inputs.flatMap((input) => input.files);
  return run({
    parameters: job.parameters,
    tables: await readTables(store, job.inputs),
    files: Object.fromEntries(files.map(({ path, sha256 }) => [path, store.readObject(sha256, "bin")])),
    sources: job.sources,
    progress,
  });
}

/** Runs a stage and stores its product. Inputs always come from the store, whether or not they just ran. */
export async function execute(job: Job, progress: (message: string) => void): Promise<Entry> {
  const store = new Store(job.cache);
  const { tables = [], files = {}, warnings = [] } = await produce(store, job, progress);
  const entry: Entry = { key: job.key, tables: [], files: [], warnings: warnings.map(partsOf) };
  for (const table of tables) {
    const sha256 = store.writeObject(await toArrow(table), "arrow");
    entry.tables.push({ name: table.name, rows: rowCount(table), sha256 });
  }
  for (const [path, data] of Object.entries(files)) {
    if (!isPlainRelativePath(path))
      throw new Error(`Stage ${job.name} makes ${path}, no plain relative path.`);
    const sha256 = store.writeObject(typeof data === "string" ? Buffer.from(data) : data, "bin");
    entry.files.push({ path, sha256 });
  }
  store.writeEntry(entry);
  return entry;
}
