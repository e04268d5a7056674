import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { inRoot, root } from "./sources.mjs";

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

/** Installs from the lock file, unless every library is at its locked version. */
export function installIfStale() {
  if (isInstalled()) return;
  // A shell finds npm.cmd on Windows.
  const { status } = spawnSync("npm ci --include=dev", { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
