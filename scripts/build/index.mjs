import { hashOf, readIfPresent, sourceFiles, writeWhole } from "./sources.mjs";

const stamp = "dist/sources.sha256";

/** Rebuilds `dist` unless it was built from these very sources. */
export async function buildIfStale() {
  const hash = hashOf(sourceFiles());
  if (readIfPresent(stamp) === hash) return;
  writeWhole(stamp, "");
  await (await import("./kernels.mjs")).compileKernels();
  await (await import("./browser.mjs")).bundleForBrowser();
  await (await import("./bundle.mjs")).bundle();
  writeWhole(stamp, hash);
}
