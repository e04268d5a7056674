import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: [`**/*.${mode === "soak" ? "soak" : "test"}.ts`],
    tags: [{ name: "slow", description: "Takes seconds, so `npm test` leaves it to `npm run test:slow`." }],
    // The time-outs only catch hangs: speed is measured by `npm run bench`, never by a test.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // The files of a package share a process, so that its libraries are loaded and compiled once.
    isolate: false,
    // Every core runs tests, so V8's helper threads only take time from them. Later versions lack two of the flags.
    execArgv: [
      "--no-parallel-scavenge",
      ...(process.versions.v8.startsWith("11.")
        ? ["--interrupt-budget=300000", "--max-inlined-bytecode-size-cumulative=150"]
        : []),
    ],
    globalSetup: fileURLToPath(new URL("packages/testing/src/scratch-setup.ts", import.meta.url)),
    server: { deps: { external: [/[\\/](dist|scripts)[\\/].*\.m?js$/] } },
  },
}));
