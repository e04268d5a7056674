import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { build } from "esbuild";
import { noticesOf } from "./notices.mjs";
import { filesUnder, hashOf, inRoot, root, writeWhole } from "./sources.mjs";

/** Node loads a library of many files slowly, so those that can be bundled are: the development dependencies. */
const { dependencies, devDependencies } = JSON.parse(readFileSync(inRoot("package.json"), "utf8"));
const libraries = Object.keys({ ...dependencies, ...devDependencies });

/** Vega would use a canvas if it found one. */
const outside = [...Object.keys(dependencies), "canvas"];

/**
 * @param {Record<string, string>} entryPoints
 * @param {{ splitting: boolean, external: string[] }} options
 */
const compile = (entryPoints, options) =>
  build({
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    outdir: "dist",
    absWorkingDir: root,
    entryPoints,
    ...options,
    metafile: true,
    write: false,
  });

/**
 * What each task can run. Bundled alone, a task holds just that: its hash stands for the code, and those of its source
 * files say what changed. A run looks up the versions of its libraries.
 * @param {Record<string, string>} tasks
 */
async function codeOf(tasks) {
  const { outputFiles, metafile } = await compile(tasks, { splitting: false, external: libraries });
  const parts = outputFiles.map(({ path, contents }) => {
    const { inputs, imports } = metafile.outputs[`dist/${basename(path)}`];
    const used = libraries.filter((name) => imports.some((other) => `${other.path}/`.startsWith(`${name}/`)));
    const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
    const code = [
      ...files.sort().map((file) => [file, hashOf([file]).slice(0, 16)]),
      ...used.map((name) => [name, "library"]),
      ["its bundle", createHash("sha256").update(contents).digest("hex").slice(0, 16)],
    ];
    return [basename(path, ".js"), Object.fromEntries(code)];
  });
  return Object.fromEntries(parts);
}

/** Bundles the workspaces into a flat `dist`, and records in `dist/code.json` the code that each task runs. */
export async function bundle() {
  const tasks = filesUnder("pipelines")
    .filter((path) => basename(dirname(path)) === "tasks")
    .map((path) => [basename(path, ".ts"), path]);
  if (new Map(tasks.map(([name, path]) => [name, path])).size < tasks.length)
    throw new Error("Two pipelines have a task of the same name.");
  const entryPoints = {
    index: "packages/api/src/index.ts",
    cli: "packages/cli/src/index.ts",
    worker: "packages/artifacts/src/worker.ts",
    "update-steps": "pipelines/update/steps.ts",
    "outlook-study": "pipelines/outlook/study.ts",
    ...Object.fromEntries(tasks.map(([name, path]) => [`task-${name}`, path])),
  };
  const [{ outputFiles, metafile }, code] = await Promise.all([
    compile(entryPoints, { splitting: true, external: outside }),
    codeOf(Object.fromEntries(tasks)),
  ]);
  const written = new Set(outputFiles.map(({ path }) => basename(path)));
  for (const { path, contents } of outputFiles) writeWhole(`dist/${basename(path)}`, contents);
  for (const name of readdirSync(inRoot("dist"))) {
    if (name.endsWith(".js") && !written.has(name)) rmSync(inRoot(`dist/${name}`), { force: true });
  }
  const notices = Object.entries(noticesOf(metafile));
  const versions = notices.map(([library]) => library.split(" "));
  writeWhole("dist/NOTICES.txt", `${notices.flat().join("\n\n")}\n`);
  writeWhole("dist/bundled.json", JSON.stringify(Object.fromEntries(versions)));
  writeWhole("dist/code.json", JSON.stringify(code));
}
