// Keeps `dist` built as the sources change, and reruns the tests that a change reaches. Arguments go to Vitest.
import { spawn, spawnSync } from "node:child_process";
import { hashOf, inRoot, root, settingFiles, sourceFiles } from "./build/sources.mjs";

/** Undefined while an editor has a file half replaced. */
function stateOfSources() {
  try {
    return hashOf([...settingFiles(), ...sourceFiles()]);
  } catch {
    return undefined;
  }
}

let seen = stateOfSources();
setInterval(() => {
  const state = stateOfSources();
  if (state === undefined || state === seen) return;
  seen = state;
  // In a process of its own, a build that fails ends nothing here.
  spawnSync(process.execPath, [inRoot("scripts/setup.mjs")], { stdio: ["ignore", "inherit", "inherit"] });
}, 1000);

const filters =
  process.argv.length > 2 ? process.argv.slice(2) : ["--tagsFilter=!slow", "packages/", "pipelines/"];
spawn(process.execPath, [inRoot("node_modules/vitest/vitest.mjs"), "watch", ...filters], {
  cwd: root,
  stdio: "inherit",
}).on("exit", (status) => process.exit(status ?? 1));
