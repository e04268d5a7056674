import { installIfStale } from "./install.mjs";
import { hashOf, readIfPresent, settingFiles, sourceFiles, writeWhole } from "./sources.mjs";

const stamp = "dist/sources.sha256";

/**
 * Rebuilds `dist` unless it was built from these very sources and libraries. With `mayInstall`, it first makes any
 * install that the lock file asks for, which a build that npm itself started must not.
 */
export async function buildIfStale({ mayInstall = false } = {}) {
  const hash = hashOf([...settingFiles(), ...sourceFiles()]);
  if (readIfPresent(stamp) === hash) return;
  if (mayInstall) {
    installIfStale();
    await buildIfStale();
    return;
  }
  writeWhole(stamp, "");
  await (await import("./kernels.mjs")).compileKernels();
  await (await import("./browser.mjs")).bundleForBrowser();
  await (await import("./bundle.mjs")).bundle();
  writeWhole(stamp, hash);
}
