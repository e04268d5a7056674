import { defineConfig } from "vitest/config";

// The time-outs only catch hangs: speed is measured by `npm run bench`, never by a test.
export default defineConfig({
  test: { testTimeout: 600_000, hookTimeout: 600_000 },
});
