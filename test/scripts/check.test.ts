import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkout, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";

const reports = {
  "replication.md": "# The ledger\n\nAll hold.\n",
  "tables/a.csv": "x\n1\n",
  "figures/a.svg": "<svg/>\n",
};

function write(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Runs the real script in a checkout whose command writes `fresh` and ends with `exit`. */
function check({ committed = reports, fresh = reports, exit = 0 }) {
  const root = scratchFolder();
  for (const path of ["scripts/check.mjs", "scripts/build/sources.mjs"])
    cpSync(join(checkout, path), join(root, path));
  write(join(root, "reports"), committed);
  write(join(root, "fresh"), { ...fresh, "index.html": "Never committed." });
  write(root, {
    "summary.md": "An earlier step.\n",
    "bin/carryover.js": `require("node:fs").cpSync(__dirname + "/../fresh", "reports", { recursive: true });
      process.exit(process.argv[2] === "check" ? ${exit} : 2);`,
  });
  const { status, stderr } = spawnSync(process.execPath, [join(root, "scripts/check.mjs")], {
    env: { ...process.env, GITHUB_STEP_SUMMARY: join(root, "summary.md") },
    encoding: "utf8",
  });
  return { status, stderr, summary: readFileSync(join(root, "summary.md"), "utf8") };
}

test("equal reports pass, whatever their line ends, and the ledger joins the job's summary", () => {
  expect(check({ committed: { ...reports, "tables/a.csv": "x\r\n1\r\n", "tables/a.pdf": "" } })).toEqual({
    status: 0,
    stderr: "",
    summary: `An earlier step.\n# The check passed\n\nAll 3 committed reports equal a fresh computation.\n\n${reports["replication.md"]}`,
  });
});

test("a failed number fails, even when the committed reports agree", () => {
  const { status, summary } = check({ exit: 1 });
  expect(status).toBe(1);
  expect(summary).toMatch(/# The check failed[\s\S]*# The ledger/);
});

test("a report that differs, is missing or is left over fails, and is named", () => {
  const { status, stderr, summary } = check({
    committed: { ...reports, "tables/a.csv": "x\n2\n", "tables/old.md": "" },
    fresh: { ...reports, "figures/new.svg": "" },
  });
  expect(status).toBe(1);
  for (const text of [stderr, summary])
    expect(text.match(/(?<=^- ).*/gm).sort()).toEqual(["figures/new.svg", "tables/a.csv", "tables/old.md"]);
});

test.each([0, 2])("a run that writes no report fails, also with status %i and none committed", (exit) => {
  expect(check({ committed: {}, fresh: {}, exit })).toMatchObject({
    status: 1,
    summary: expect.stringMatching(/# The check failed\n\n.*nothing was compared/),
  });
});
