// Prints what tests depend on beyond the repository, for Nx's cache key: Node, the system and the reference data.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "./build/sources.mjs";

const folder = resolve(root, process.env.CARRYOVER_TEST_DATA ?? "../shared");
const hash = createHash("sha256");
for (const part of ["data", "reference"].map((name) => join(folder, name)).filter(existsSync)) {
  for (const path of readdirSync(part, { recursive: true, encoding: "utf8" }).sort()) {
    if (statSync(join(part, path)).isFile()) hash.update(path).update(readFileSync(join(part, path)));
  }
}
console.log(process.version, process.platform, process.arch, hash.digest("hex"));
