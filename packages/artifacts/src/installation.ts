import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

interface Installation {
  root: string;
  version: string;
  /** The pinned version of each library. */
  libraries: Record<string, string>;
}

/** The folder and version of the `carryover` package, whether a checkout or an installed copy. */
export function installation(): Installation {
  for (let root = dirname(fileURLToPath(import.meta.url)); root !== dirname(root); root = dirname(root)) {
    const manifest = join(root, "package.json");
    if (!existsSync(manifest)) continue;
    const { name, version, dependencies = {} } = JSON.parse(readFileSync(manifest, "utf8"));
    if (name === "carryover") return { root, version, libraries: dependencies };
  }
  throw new Error("The carryover package has no package.json.");
}
