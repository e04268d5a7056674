// Refuses a Node that the tools do not run on, installs from the lock file when it has changed, then builds when the sources have.
import { readFileSync } from "node:fs";
import { buildIfStale } from "./build/index.mjs";
import { installIfStale } from "./build/install.mjs";
import { inRoot } from "./build/sources.mjs";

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

requireSupportedNode();
installIfStale();
await buildIfStale();
