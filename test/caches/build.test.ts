import { cpSync, readFileSync, unlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { checkout, runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { editableCopy } from "../commands/editable-copy.ts";

test("a change to the lock file alone installs, and the new library is bundled into the command and the pages", async () => {
  const { root, edit } = editableCopy();
  const library = "node_modules/smol-toml";
  const bump = (text) => {
    const lock = JSON.parse(text);
    lock.packages[library].version = "99.0.0";
    return JSON.stringify(lock);
  };
  edit("package-lock.json", bump);

  // An npm that only shows that it was reached.
  const tools = scratchFolder();
  writeFileSync(join(tools, "npm"), "#!/bin/sh\nexit 42\n", { mode: 0o755 });
  writeFileSync(join(tools, "npm.cmd"), "@exit /b 42\r\n");
  const options = { installation: root, env: { PATH: `${tools}${delimiter}${process.env.PATH}` } };
  expect((await runCarryover(["--version"], options)).status).toBe(42);

  // What the real one would do.
  unlinkSync(join(root, library));
  cpSync(join(checkout, library), join(root, library), { recursive: true });
  edit(`${library}/package.json`, (text) => JSON.stringify({ ...JSON.parse(text), version: "99.0.0" }));
  edit("node_modules/.package-lock.json", bump);
  expect((await runCarryover(["--version"], options)).status).toBe(0);
  const read = (path) => readFileSync(join(root, path), "utf8");
  expect(JSON.parse(read("dist/bundled.json"))["smol-toml"]).toBe("99.0.0");
  expect(read("packages/pages/src/generated/page.ts")).toContain("smol-toml 99.0.0");
});
