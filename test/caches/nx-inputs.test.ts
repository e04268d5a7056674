import { execFileSync } from "node:child_process";
import { join, relative } from "node:path";
import { checkout } from "@carryover/testing";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { filesUnder, settingFiles, sourceFiles } from "../../scripts/build/sources.mjs";

const node = (...args) => execFileSync(process.execPath, args, { cwd: checkout, encoding: "utf8" });
const nx = (...args) => JSON.parse(node("scripts/nx.mjs", ...args));

const projects = Object.values(nx("graph", "--file=stdout").graph.nodes);
const having = (target) =>
  projects.filter(({ data }) => data.targets[target]?.cache).map(({ name, data }) => [name, data]);

/** The files that a target reads and that Nx does not hash for it. Libraries are hashed by the lock file. */
function unhashed(task, paths) {
  const { files } = nx("show", "target", "inputs", task, "--json");
  const own = paths.filter((path) => !/^$|node_modules\/|\/generated\//.test(path));
  expect(own.length).toBeGreaterThan(0);
  // Generated code is not under version control, so the scripts that write it stand for it.
  if (paths.some((path) => path.includes("/generated/"))) own.push(...filesUnder("scripts/build"));
  return own.filter((path) => !files.includes(path));
}

const withoutLibraries = {
  name: "without libraries",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[@a-z]/ }, ({ kind, path }) =>
      kind === "entry-point" || path.startsWith("@carryover/") ? undefined : { external: true },
    ),
};

describe("Nx hashes every file that", () => {
  test.each(having("typecheck"))("the type checker reads for %s", (name, { root }) => {
    const paths = node("node_modules/typescript/bin/tsc", "-p", root, "--listFilesOnly")
      .trim()
      .split(/\r?\n/)
      .map((path) => relative(checkout, path).replaceAll("\\", "/"));
    expect(unhashed(`${name}:typecheck`, [...paths, "tsconfig.base.json"])).toEqual([]);
  });

  test.each(having("test"))("the tests of %s import or run", async (name, { root, targets }) => {
    const folders = targets.test.options?.folders ?? ["test"];
    const { metafile } = await build({
      absWorkingDir: checkout,
      entryPoints: folders
        .flatMap((folder) => filesUnder(`${root}/${folder}`))
        .filter((path) => path.endsWith(".test.ts")),
      plugins: [withoutLibraries],
      bundle: true,
      format: "esm",
      platform: "node",
      outdir: join(checkout, "unwritten"),
      metafile: true,
      write: false,
      logLevel: "error",
    });
    // The end-to-end tests run the built command.
    const built = root === "test" ? [...settingFiles(), ...sourceFiles()] : [];
    const isShipped = (path) => !path.startsWith("packages/direct/");
    expect(
      unhashed(`${name}:test`, [
        "vitest.config.mjs",
        ...Object.keys(metafile.inputs),
        ...built.filter(isShipped),
      ]),
    ).toEqual([]);
  });

  test("the linter takes its settings from", () => {
    const settings = ["biome.json", ".gitignore", ".editorconfig"];
    for (const name of ["carryover", "@carryover/errors"])
      expect(unhashed(`${name}:lint`, settings)).toEqual([]);
  });
});
