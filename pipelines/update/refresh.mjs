// Rewrites data/quarterly.csv and data/provenance.json from raw files: npm run refresh -- [--data DIR]

import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { buildIfStale } from "../../scripts/build/index.mjs";
import { writeWhole } from "../../scripts/build/sources.mjs";

await buildIfStale();
/** @type {typeof import("./tasks/shipped-table.ts")} */
const task = await import(new URL("../../dist/task-shipped-table.js", import.meta.url).href);

async function refresh() {
  const { values } = parseArgs({ options: { data: { type: "string" } }, allowPositionals: true });
  // npm runs a script in the package's root, but the user's path is relative to where they typed it.
  const folder = values.data ? resolve(process.env.INIT_CWD ?? ".", values.data) : task.defaultDataFolder;
  const {
    DGS1 = "",
    TB3MS = "",
    CPIAUCNS = "",
  } = await task.findDataFiles(folder, ["DGS1", "TB3MS", "CPIAUCNS"]);
  const { files = {}, warnings = [] } = await task.run({
    parameters: { fileNames: { DGS1: basename(DGS1), TB3MS: basename(TB3MS), CPIAUCNS: basename(CPIAUCNS) } },
    sources: { DGS1: readFileSync(DGS1), TB3MS: readFileSync(TB3MS), CPIAUCNS: readFileSync(CPIAUCNS) },
    tables: [],
    files: {},
    progress: console.error,
  });
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  for (const [name, contents] of Object.entries(files)) {
    writeWhole(`data/${name}`, contents);
    console.log(`Wrote data/${name}`);
  }
}

try {
  await refresh();
} catch (error) {
  const { code = "", message } = /** @type {NodeJS.ErrnoException} */ (error);
  if (code !== "input" && !code.startsWith("ERR_PARSE_ARGS")) throw error;
  console.error(`Error: ${message}`);
  process.exitCode = 2;
}
