import { build } from "esbuild";
import { root, sourceFiles, writeWhole } from "./sources.mjs";

/**
 * Bundles each `src/**\/NAME.browser.ts`, third-party code included, into `src/generated/NAME.ts`, which exports
 * the script as text for a self-contained page to embed.
 */
export async function bundleForBrowser() {
  for (const entry of sourceFiles()) {
    const [, folder, name] = /^(.*\/src)\/(?:.*\/)?([^/]+)\.browser\.ts$/.exec(entry) ?? [];
    if (!name) continue;
    const { outputFiles } = await build({
      absWorkingDir: root,
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: "iife",
      target: "es2022",
      write: false,
    });
    const text = JSON.stringify(outputFiles[0].text);
    writeWhole(`${folder}/generated/${name}.ts`, `export const script: string = ${text};\n`);
  }
}
