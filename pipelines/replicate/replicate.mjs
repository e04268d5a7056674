#!/usr/bin/env zx
// The replication. `npm start` and the Nx target run this script; it and `carryover replicate` share all their code.
import { path } from "zx";

const { main } = await import(new URL("../../dist/cli.js", import.meta.url).href);
const script = process.argv.findIndex((argument) => path.basename(argument) === "replicate.mjs");
process.exitCode = await main(["replicate", ...process.argv.slice(script + 1)]);
