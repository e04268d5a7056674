#!/usr/bin/env node
import { existsSync } from "node:fs";

// In a checkout the sources or the lock file may be newer than the build, and stale code must never produce a result.
const builder = new URL("../scripts/build/index.mjs", import.meta.url);
if (existsSync(builder)) await (await import(builder.href)).buildIfStale({ mayInstall: true });

const { main } = await import("../dist/cli.js");
process.exitCode = await main(process.argv.slice(2));
