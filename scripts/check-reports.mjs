// Runs `carryover check` cold in an empty folder, and fails if the committed reports differ from what it writes.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRoot } from "./build/sources.mjs";

/**
 * The text of each report that is kept under version control, by path.
 * @param {string} folder
 */
function committedKinds(folder) {
  /** @param {string} name */
  const filesIn = (name) =>
    (existsSync(join(folder, name)) ? readdirSync(join(folder, name)) : []).map((file) => `${name}/${file}`);
  const paths = [
    "replication.md",
    ...filesIn("tables").filter((path) => !path.endsWith(".pdf")),
    ...filesIn("figures").filter((path) => path.endsWith(".svg")),
  ];
  return new Map(
    paths
      .filter((path) => existsSync(join(folder, path)))
      .map((path) => [path, readFileSync(join(folder, path), "utf8")]),
  );
}

const cwd = mkdtempSync(join(tmpdir(), "carryover-"));
try {
  const { status } = spawnSync(process.execPath, [inRoot("bin/carryover.js"), "check"], {
    cwd,
    stdio: "inherit",
  });
  const [fresh, committed] = [join(cwd, "reports"), inRoot("reports")].map(committedKinds);
  const different = [...new Set([...fresh.keys(), ...committed.keys()])].filter(
    (path) => fresh.get(path) !== committed.get(path),
  );
  if (different.length > 0) {
    console.error(
      `These reports differ from a fresh computation. Run npm start and commit them:\n  ${different.join("\n  ")}`,
    );
  } else console.log(`All ${fresh.size} committed reports equal a fresh computation.`);
  process.exitCode = status === 0 && different.length === 0 ? 0 : 1;
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
