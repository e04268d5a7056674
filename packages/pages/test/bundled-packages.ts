import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const sources = fileURLToPath(new URL("../src", import.meta.url));

/** The packages in some scripts, found by another way than the build's: in the comments of an unminified bundle. */
export async function bundledPackages(scripts: string[]) {
  const entryPoints = scripts.map((script) => `${script}.browser.ts`);
  const { outputFiles } = await build({
    absWorkingDir: sources,
    entryPoints,
    outdir: "unwritten",
    bundle: true,
    write: false,
  });
  const comments = outputFiles.flatMap(({ text }) => [
    ...text.matchAll(/^ *\/\/ (\S*node_modules\/(?:@[^/]+\/)?[^/]+)\//gm),
  ]);
  return [...new Set(comments.map(([, folder]) => join(sources, folder)))].map((folder) => {
    const read = (file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim();
    const { name, version } = JSON.parse(read("package.json"));
    return {
      name: `${name} ${version}`,
      licence: read(readdirSync(folder).find((file) => /^licen/i.test(file))),
    };
  });
}
