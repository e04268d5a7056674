import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder and version of the `carryover` package, whether a checkout or an installed copy. */
export function installation(): { root: string; version: string } {
  for (let root = dirname(fileURLToPath(import.meta.url)); root !== dirname(root); root = dirname(root)) {
    const manifest = join(root, "package.json");
    if (!existsSync(manifest)) continue;
    const { name, version } = JSON.parse(readFileSync(manifest, "utf8")) as { name: string; version: string };
    if (name === "carryover") return { root, version };
  }
  throw new Error("The carryover package has no package.json.");
}
