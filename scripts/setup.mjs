// Refuses a Node that the tools do not run on, installs from the lock file when it has changed, then builds when the sources have.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { buildIfStale } from "./build/index.mjs";
import { inRoot, root } from "./build/sources.mjs";

/** Reads `engines` by itself, since nothing may be installed yet. Each alternative is `^X.Y.0` or `>=X.Y.0`. */
function requireSupportedNode() {
  const { engines } = JSON.parse(readFileSync(inRoot("package.json"), "utf8"));
  const lines = [...engines.node.matchAll(/(\^|>=)(\d+)\.(\d+)/g)];
  const [major, minor] = process.versions.node.split(".").map(Number);
  const isSupported = lines.some(([, kind, first, second]) =>
    major === Number(first) ? minor >= Number(second) : kind === ">=" && major > Number(first),
  );
  if (isSupported) return;
  const names = lines.map(([, kind, first, second]) =>
    kind === "^" ? `${first}.${second} or a later ${first}` : `${first} or later`,
  );
  console.error(
    `Error: this is Node ${process.versions.node}, and Carryover needs ${names.join(", or ")}. Install one from https://nodejs.org.`,
  );
  process.exit(1);
}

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

requireSupportedNode();
if (!isInstalled()) {
  // A shell finds npm.cmd on Windows.
  const { status } = spawnSync("npm ci --include=dev", { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
await buildIfStale();
