import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkout, scratchFolder } from "@carryover/testing";
import { satisfies, subset } from "semver";
import { expect, test } from "vitest";

const json = (name) => JSON.parse(readFileSync(join(checkout, name), "utf8"));
const { engines, scripts } = json("package.json");

test("every locked package runs on every Node that the project claims", () => {
  const demanding = Object.entries(json("package-lock.json").packages).filter(
    ([, locked]) =>
      locked.engines?.node && !locked.cpu?.includes("wasm32") && !subset(engines.node, locked.engines.node),
  );
  expect(demanding.map(([path, locked]) => `${path} needs ${locked.engines.node}`)).toEqual([]);
});

test("every script that a person runs begins with the set-up", () => {
  const without = Object.keys(scripts).filter(
    (name) => !scripts[name].startsWith("node scripts/setup.mjs && "),
  );
  expect(without).toEqual(["prepare"]);
});

test.each(["18.20.8", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "23.11.1", "24.0.0", "26.1.0"])(
  "Node %s is refused before anything is installed, unless it is among the engines",
  (version) => {
    const root = scratchFolder();
    for (const path of ["package.json", "scripts"])
      cpSync(join(checkout, path), join(root, path), { recursive: true });
    // An npm that only shows that it was reached.
    const PATH = join(root, "tools");
    mkdirSync(PATH);
    writeFileSync(join(PATH, "npm"), "#!/bin/sh\nexit 42\n", { mode: 0o755 });
    writeFileSync(join(PATH, "npm.cmd"), "@exit /b 42\r\n");
    writeFileSync(
      join(root, "as.cjs"),
      `Object.defineProperty(process.versions, "node", { value: "${version}" });`,
    );
    const { status, stderr } = spawnSync(process.execPath, ["--require", "./as.cjs", "scripts/setup.mjs"], {
      cwd: root,
      env: { ...process.env, PATH },
      encoding: "utf8",
    });
    expect({ status, stderr }).toEqual(
      satisfies(version, engines.node)
        ? { status: 42, stderr: "" }
        : {
            status: 1,
            stderr: expect.stringContaining(`this is Node ${version}, and Carryover needs 20.19 or`),
          },
    );
  },
);
