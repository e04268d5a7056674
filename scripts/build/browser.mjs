import { build } from "esbuild";
import { noticesOf } from "./notices.mjs";
import { root, sourceFiles, writeWhole } from "./sources.mjs";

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
