import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { article, explorerPage } from "../src/index.ts";

const sources = fileURLToPath(new URL("../src", import.meta.url));

/** Found by another way than the build's: in the comments of an unminified bundle. */
async function packageFolders(scripts) {
  const entryPoints = scripts.map((script) => `${script}.browser.ts`);
  const { outputFiles } = await build({
    absWorkingDir: sources,
    entryPoints,
    outdir: "unwritten",
    bundle: true,
    write: false,
  });
  const comment = /^ *\/\/ (\S*node_modules\/(?:@[^/]+\/)?[^/]+)\//gm;
  return new Set(
    outputFiles.flatMap(({ text }) => [...text.matchAll(comment)].map(([, folder]) => join(sources, folder))),
  );
}

const blank = { kind: "", heading: "", lead: "", styles: "", sections: [{ id: "a" }], explorer: {} };

test.each([
  ["the explorer", explorerPage(), ["explorer/view/page", "explorer/compute/solver"]],
  ["an article", article(blank), ["kit/article"]],
])("%s names every package in its scripts, above that package's licence", async (_, page, scripts) => {
  const shown = [...page.matchAll(/<li><strong>([^<]*)<\/strong><pre>([^<]*)/g)].map(([, names, text]) => ({
    names: names.split(", "),
    text: text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  }));
  const folders = await packageFolders(scripts);
  expect(folders.size).toBeGreaterThan(20);
  for (const folder of folders) {
    const read = (file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim();
    const { name, version } = JSON.parse(read("package.json"));
    const licence = read(readdirSync(folder).find((file) => /^licen/i.test(file)));
    expect(shown.find(({ names }) => names.includes(`${name} ${version}`))?.text, name).toContain(licence);
  }
});
