import { readdirSync } from "node:fs";
import { build } from "esbuild";
import { inRoot, readIfPresent, root, sourceFiles, writeWhole } from "./sources.mjs";

/**
 * The licence and notice files of each package that has code in a bundle, by its name and version.
 * @param {import("esbuild").Metafile} metafile
 */
function noticesOf({ outputs }) {
  const folders = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version } = JSON.parse(readIfPresent(`${folder}/package.json`));
    const files = readdirSync(inRoot(folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} has no licence file, so a page cannot embed it.`);
    const texts = files
      .sort()
      .map((file) => readIfPresent(`${folder}/${file}`).replaceAll("\r\n", "\n").trim());
    return [`${name} ${version}`, texts.join("\n\n")];
  });
  return Object.fromEntries(notices.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Bundles each `src/**\/NAME.browser.ts`, third-party code included, into `src/generated/NAME.ts`, which exports
 * the script as text for a self-contained page to embed, with the notices that must go with it.
 */
export async function bundleForBrowser() {
  for (const entry of sourceFiles()) {
    const [, folder, name] = /^(.*\/src)\/(?:.*\/)?([^/]+)\.browser\.ts$/.exec(entry) ?? [];
    if (!name) continue;
    const { outputFiles, metafile } = await build({
      absWorkingDir: root,
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: "iife",
      target: "es2022",
      metafile: true,
      write: false,
    });
    const bundle = { script: outputFiles[0].text, notices: noticesOf(metafile) };
    writeWhole(`${folder}/generated/${name}.ts`, `export const bundle = ${JSON.stringify(bundle)};\n`);
  }
}
