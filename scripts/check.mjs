// Checks the published numbers in a cold run, and that the committed reports are what it writes. It needs no outside data.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRoot } from "./build/sources.mjs";

/**
 * The text of each report that is kept under version control, by path, whatever line ends the checkout gave it.
 * @param {string} folder
 */
function committedKinds(folder) {
  /** @param {string} name */
  const filesIn = (name) =>
    (existsSync(join(folder, name)) ? readdirSync(join(folder, name)) : []).map((file) => `${name}/${file}`);
  const paths = [
    "replication.md",
    ...filesIn("tables").filter((path) => /\.(csv|md|tex)$/.test(path)),
    ...filesIn("figures").filter((path) => path.endsWith(".svg")),
  ];
  return new Map(
    paths
      .filter((path) => existsSync(join(folder, path)))
      .map((path) => [path, readFileSync(join(folder, path), "utf8").replaceAll("\r\n", "\n")]),
  );
}

// A reader that closes the pipe must not change the status.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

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
  const onReports =
    fresh.size === 0
      ? "The replication failed, so nothing was compared. The log has the reason."
      : different.length === 0
        ? `All ${fresh.size} committed reports equal a fresh computation.`
        : `These reports differ from a fresh computation. Run npm start and commit them:\n\n- ${different.join("\n- ")}`;
  const passed = status === 0 && fresh.size > 0 && different.length === 0;
  console[passed ? "log" : "error"](onReports);
  if (process.env.GITHUB_STEP_SUMMARY) {
    const heading = `# The check ${passed ? "passed" : "failed"}`;
    appendFileSync(
      process.env.GITHUB_STEP_SUMMARY,
      [heading, onReports, fresh.get("replication.md") ?? ""].join("\n\n"),
    );
  }
  process.exitCode = passed ? 0 : 1;
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
