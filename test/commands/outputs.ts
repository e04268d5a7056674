import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** The hash of each output but the database, whose bytes DuckDB does not keep stable, and the manifest that lists it. */
export function outputsOf(cwd) {
  const out = join(cwd, "reports");
  const paths = readdirSync(out, { recursive: true }).filter(
    (path) => statSync(join(out, path)).isFile() && !/duckdb|manifest/.test(path),
  );
  return Object.fromEntries(
    paths.map((path) => [
      path.replaceAll("\\", "/"),
      createHash("sha256")
        .update(readFileSync(join(out, path)))
        .digest("hex"),
    ]),
  );
}
