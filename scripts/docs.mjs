// What is generated in the docs. The code is in packages/manual, and is bundled first since it is TypeScript.
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { writeDeclarations } from "./build/declarations.mjs";
import { inRoot, readIfPresent, writeWhole } from "./build/sources.mjs";

const usage = `npm run docs                   refresh the reference
npm run docs -- check          fail if the reference is stale, or a link is broken
npm run docs -- images [NAME…] remake the images, or some of them
npm run docs -- site DIR       write the manual as a searchable site`;

const outfile = inRoot("node_modules/.cache/carryover/manual.mjs");
await build({
  entryPoints: [inRoot("packages/manual/src/index.ts")],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  logLevel: "error",
  plugins: [
    {
      name: "only-what-is-loaded",
      // The code of the commands is imported on demand, and is never run from here.
      setup: ({ onResolve }) =>
        onResolve({ filter: /./ }, ({ kind, path }) =>
          kind === "dynamic-import" || (kind !== "entry-point" && !/^(\.|@carryover\/)/.test(path))
            ? { external: true, sideEffects: false }
            : undefined,
        ),
    },
  ],
});
const manual = await import(pathToFileURL(outfile).href);

/** @returns {Promise<[path: string, text: string][]>} */
async function stalePages() {
  await writeDeclarations();
  return Object.entries(await manual.referencePages()).filter(
    ([path, text]) => readIfPresent(path).replaceAll("\r\n", "\n") !== text,
  );
}

const [task, ...rest] = process.argv.slice(2);
try {
  if (task === undefined) for (const [path, text] of await stalePages()) writeWhole(path, text);
  else if (task === "check") {
    const stale = (await stalePages()).map(([path]) => path);
    if (stale.length > 0)
      throw new Error(`Out of date: ${stale.join(", ")}. Run npm run docs, and commit the result.`);
    await manual.buildSite(inRoot("node_modules/.cache/carryover/site"));
  } else if (task === "images") await manual.makeImages(rest);
  else if (task === "site" && rest.length === 1) await manual.buildSite(rest[0]);
  else throw new Error(usage);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
