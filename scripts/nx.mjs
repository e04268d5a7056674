// Runs Nx with every task's output shown, and with no daemon or cloud.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { inRoot, root } from "./build/sources.mjs";

const { bin } = JSON.parse(readFileSync(inRoot("node_modules/nx/package.json"), "utf8"));
const env = { ...process.env, NX_DAEMON: "false", NX_NO_CLOUD: "true", NX_DEFAULT_OUTPUT_STYLE: "static" };
const { status } = spawnSync(
  process.execPath,
  [inRoot(`node_modules/nx/${bin.nx}`), ...process.argv.slice(2)],
  {
    cwd: root,
    stdio: "inherit",
    env,
  },
);
process.exit(status ?? 1);
