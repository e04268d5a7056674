import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { build } from "esbuild";
import { noticesOf } from "./notices.mjs";
import { filesUnder, hashOf, inRoot, root, writeWhole } from "./sources.mjs";

/** @param {string} folder */
const packageIn = (folder) => JSON.parse(readFileSync(inRoot(`${folder}/package.json`), "utf8"));

/** Every command needs Zod, whose many files load slowly, so it is bundled. The other libraries stay outside. */
const bundled = ["zod"];
const libraries = Object.keys(packageIn(".").dependencies);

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
 * files say what changed. A run looks up the versions of the libraries outside it.
 * @param {Record<string, string>} tasks
 */
async function codeOf(tasks) {
  const external = [...libraries, ...bundled];
  const { outputFiles, metafile } = await compile(tasks, { splitting: false, external });
  const parts = outputFiles.map(({ path, contents }) => {
    const { inputs, imports } = metafile.outputs[`dist/${basename(path)}`];
    const used = external.filter((name) => imports.some((other) => `${other.path}/`.startsWith(`${name}/`)));
    const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
    const code = [
      ...files.sort().map((file) => [file, hashOf([file]).slice(0, 16)]),
      ...used.map((name) => [
        name,
        bundled.includes(name) ? packageIn(`node_modules/${name}`).version : "library",
      ]),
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
    ...Object.fromEntries(tasks.map(([name, path]) => [`task-${name}`, path])),
  };
  const [{ outputFiles, metafile }, code] = await Promise.all([
    compile(entryPoints, { splitting: true, external: libraries }),
    codeOf(Object.fromEntries(tasks)),
  ]);
  const written = new Set(outputFiles.map(({ path }) => basename(path)));
  for (const { path, contents } of outputFiles) writeWhole(`dist/${basename(path)}`, contents);
  for (const name of readdirSync(inRoot("dist"))) {
    if (name.endsWith(".js") && !written.has(name)) rmSync(inRoot(`dist/${name}`), { force: true });
  }
  writeWhole("dist/NOTICES.txt", `${Object.entries(noticesOf(metafile)).flat().join("\n\n")}\n`);
  writeWhole("dist/code.json", JSON.stringify(code));
}
