#!/usr/bin/env zx
// The benchmark: npm run bench -- [PART…] [--against REVISION]. Its code is TypeScript that uses the private packages,
// so it is bundled first. The revision is built in a temporary folder; the folder of a built checkout serves too.
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { $, fs, glob, minimist, path, tmpdir } from "zx";
import { inRoot, root } from "../../scripts/build/sources.mjs";

const { _: parts, against } = minimist(process.argv.slice(3), { string: ["against"] });
const scratch = tmpdir();

/** @param {string} entry @param {string} name */
async function bundled(entry, name) {
  const outfile = path.join(scratch, `${name}.cjs`);
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    format: "cjs",
    // The packages use import.meta to find DuckDB and the installation, and the bundle asks for neither.
    logOverride: { "empty-import-meta": "silent" },
  });
  return outfile;
}

/** @param {string} revision */
async function checkoutOf(revision) {
  if (fs.existsSync(path.join(revision, "bin/carryover.js"))) return path.resolve(revision);
  const found = await $({
    cwd: root,
    nothrow: true,
  })`git rev-parse --verify --quiet ${`${revision}^{commit}`}`;
  if (!found.ok) throw new Error(`--against needs a git revision or a built checkout; got "${revision}".`);
  const folder = path.join(scratch, "checkout");
  console.error(`Building ${revision}…`);
  await $`git clone --quiet --shared --no-checkout ${root} ${folder}`;
  await $({ cwd: folder })`git checkout --quiet --detach ${found.stdout.trim()}`;
  await $({ cwd: folder, quiet: true })`npm ci --include=dev --prefer-offline`;
  return folder;
}

/** @param {string} name @param {string} folder @param {string} side */
async function versionIn(name, folder, side) {
  // The explorer's code is not among the exports, and has not always been in the same package.
  const [answer] = await glob("packages/*/src/**/compute/answer.ts", { cwd: folder, absolute: true });
  return { name, folder, explorer: answer && (await bundled(answer, `explorer-${side}`)) };
}

try {
  const { benchmark } = await import(
    pathToFileURL(await bundled(inRoot("pipelines/bench/index.ts"), "bench")).href
  );
  await benchmark(parts.map(String), {
    own: await versionIn("this checkout", root, "own"),
    other: against === undefined ? undefined : await versionIn(against, await checkoutOf(against), "other"),
  });
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  fs.removeSync(scratch);
}
