import { existsSync } from "node:fs";
import { build } from "esbuild";
import { noticesOf } from "./notices.mjs";
import { hashOf, inRoot, readIfPresent, root, settingFiles, sourceFiles, writeWhole } from "./sources.mjs";

/**
 * A bundle's first line, which says whether it is still that of its sources.
 * @param {string[]} sources
 */
function headerFor(sources) {
  const present = [...settingFiles(), ...sources.filter((path) => existsSync(inRoot(path)))];
  return [`// Built from ${hashOf(present)}`, ...sources].join("\t");
}

/**
 * Bundles each `src/**\/NAME.browser.ts`, third-party code included, into `src/generated/NAME.ts`, which exports
 * the script as text for a self-contained page to embed, with the notices that must go with it.
 */
export async function bundleForBrowser() {
  for (const entry of sourceFiles()) {
    const [, folder, name] = /^(.*\/src)\/(?:.*\/)?([^/]+)\.browser\.ts$/.exec(entry) ?? [];
    if (!name) continue;
    const target = `${folder}/generated/${name}.ts`;
    const [header] = readIfPresent(target).split("\n", 1);
    if (header === headerFor(header.split("\t").slice(1))) continue;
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
    const own = Object.keys(metafile.inputs).filter((path) => !path.includes("node_modules/"));
    writeWhole(target, `${headerFor(own)}\nexport const bundle = ${JSON.stringify(bundle)};\n`);
  }
}
