import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as library from "@carryover/api";
import { scratchFolder } from "@carryover/testing";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { openFile } from "./chromium.ts";

/** It is sent to the browser as text, so it uses nothing but its argument. */
async function program({ estimateRate, fit, simulate, solveScenario }) {
  const quarters = Array.from({ length: 120 }, (_, t) => t);
  const estimate = estimateRate({
    yields: quarters.map((t) => 4 + 2 * Math.sin(t / 9) + 0.5 * Math.sin(t * t)),
    cpi: quarters.map((t) => 100 * 1.005 ** t),
    start: "1970Q1",
    expectations: "lagged",
  });
  const path = simulate(await solveScenario({ rate: { sd: 0 } }), { periods: 120, seed: 1 });
  const fitted = await fit({ prices: path.price, rates: 1.0062, trend: "none", starts: 1 });
  return { persistence: estimate.persistence, elasticity: fitted.estimates.elasticity.value };
}

test("the built library estimates and fits in a browser as it does in Node", async () => {
  const folder = scratchFolder();
  await build({
    entryPoints: [fileURLToPath(new URL("../../dist/index.js", import.meta.url))],
    bundle: true,
    platform: "browser",
    globalName: "carryover",
    outfile: join(folder, "library.js"),
  });
  writeFileSync(join(folder, "page.html"), '<meta charset="utf-8"><script src="library.js"></script>');
  const { page, errors } = await openFile(join(folder, "page.html"));
  const [found, wanted] = await Promise.all([page.evaluate(`(${program})(carryover)`), program(library)]);
  expect(errors).toEqual([]);
  expect(found.persistence).toBeCloseTo(wanted.persistence, 10);
  expect(found.elasticity / wanted.elasticity).toBeCloseTo(1, 2);
});
