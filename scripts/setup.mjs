// Installs from the lock file when it has changed, then builds when the sources have.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { buildIfStale } from "./build/index.mjs";
import { inRoot, root } from "./build/sources.mjs";

/**
 * @param {string} path
 * @returns {[string, { version?: string, optional?: boolean }][]}
 */
const lockedPackages = (path) => Object.entries(JSON.parse(readFileSync(inRoot(path), "utf8")).packages);

function isInstalled() {
  const record = "node_modules/.package-lock.json";
  if (!existsSync(inRoot(record))) return false;
  const installed = new Map(lockedPackages(record));
  return lockedPackages("package-lock.json").every(([path, { version, optional }]) => {
    if (!path.includes("node_modules/")) return true;
    return installed.has(path) ? installed.get(path)?.version === version : optional;
  });
}

if (!isInstalled()) {
  // A shell finds npm.cmd on Windows.
  const { status } = spawnSync("npm ci --include=dev", { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
await buildIfStale();
