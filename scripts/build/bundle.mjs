import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { build } from "esbuild";
import { filesUnder, hashOf, inRoot, root, writeWhole } from "./sources.mjs";

/** @type {Record<string, string>} */
const libraries = JSON.parse(readFileSync(inRoot("package.json"), "utf8")).dependencies;

/**
 * What a task can run: each source file that it reaches, by hash, and each library. A run looks up their versions.
 * @param {string} entry
 * @param {import("esbuild").Metafile} metafile
 */
function codeOf(entry, metafile) {
  /** @type {Record<string, string>} */
  const code = {};
  const reached = new Set([entry]);
  for (const file of reached) {
    code[file] = hashOf([file]).slice(0, 16);
    for (const { path, external } of metafile.inputs[file].imports) {
      const library = Object.keys(libraries).find((name) => `${path}/`.startsWith(`${name}/`));
      if (library) code[library] = "library";
      else if (!external) reached.add(path);
    }
  }
  return Object.fromEntries(Object.entries(code).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Bundles the workspaces into a flat `dist`, and records in `dist/code.json` the code that each task runs. */
export async function bundle() {
  const tasks = filesUnder("pipelines")
    .filter((path) => basename(dirname(path)) === "tasks")
    .map((path) => [basename(path, ".ts"), path]);
  if (new Map(tasks.map(([name, path]) => [name, path])).size < tasks.length)
    throw new Error("Two pipelines have a task of the same name.");
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: {
      index: "packages/api/src/index.ts",
      cli: "packages/cli/src/index.ts",
      worker: "packages/artifacts/src/worker.ts",
      ...Object.fromEntries(tasks.map(([name, path]) => [`task-${name}`, path])),
    },
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys(libraries),
    metafile: true,
    write: false,
  });
  const written = new Set(outputFiles.map(({ path }) => basename(path)));
  for (const { path, contents } of outputFiles) writeWhole(`dist/${basename(path)}`, contents);
  for (const name of readdirSync(inRoot("dist"))) {
    if (name.endsWith(".js") && !written.has(name)) rmSync(inRoot(`dist/${name}`), { force: true });
  }
  const code = Object.fromEntries(tasks.map(([name, path]) => [name, codeOf(path, metafile)]));
  writeWhole("dist/code.json", JSON.stringify(code));
}
