#!/usr/bin/env zx
// The benchmark. Its code is TypeScript that uses the private packages, so it is bundled first.
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { argv, path, tmpdir } from "zx";
import { inRoot } from "../scripts/build/sources.mjs";

const outfile = path.join(tmpdir(), "bench.cjs");
await build({
  entryPoints: [inRoot("pipelines/bench/index.ts")],
  outfile,
  bundle: true,
  platform: "node",
  format: "cjs",
});
const { benchmark } = await import(pathToFileURL(outfile).href);
await benchmark(inRoot("bin/carryover.js"), argv._.map(String));
