import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { type TestOptions, test } from "vitest";
import { checkout } from "./folders.ts";

const folder = resolve(checkout, process.env.CARRYOVER_TEST_DATA ?? "../shared");

/** The path of a file among the third-party reference data, such as `data/2026/DGS1.csv`. */
export const referenceFile = (path: string): string => join(folder, path);

type Body = () => void | Promise<void>;

/** A test that reads the reference data. Without them it is skipped, or fails if `CARRYOVER_REQUIRE_TEST_DATA` is set. */
export function referenceTest(
  name: string,
  ...rest: [body: Body] | [options: TestOptions, body: Body]
): void {
  const [options, body] = rest.length === 1 ? [{}, rest[0]] : rest;
  test(name, options, async (context) => {
    if (!existsSync(join(folder, "data"))) {
      const message = `no reference data in ${folder}; set CARRYOVER_TEST_DATA`;
      if (process.env.CARRYOVER_REQUIRE_TEST_DATA) throw new Error(message);
      console.warn(`Skipped "${name}": ${message}`);
      context.skip(message);
    }
    await body();
  });
}
