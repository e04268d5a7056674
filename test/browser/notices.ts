import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "@carryover/testing";
import { build } from "esbuild";
import type { Page } from "playwright-core";
import { expect } from "vitest";

/** Finds the packages of some scripts by another way than the build's: in the comments of an unminified bundle. */
export async function expectNotices(page: Page, scripts: string[]): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: checkout,
    entryPoints: scripts.map((script) => `packages/pages/src/${script}.browser.ts`),
    outdir: "unwritten",
    bundle: true,
    write: false,
  });
  const comments = outputFiles.flatMap(({ text }) => [
    ...text.matchAll(/^ *\/\/ (\S*node_modules\/(?:@[^/]+\/)?[^/]+)\//gm),
  ]);
  const folders = new Set(comments.map(([, folder]) => join(checkout, folder)));
  expect(folders.size).toBeGreaterThan(20);
  expect(await page.locator("#notices ul").isVisible()).toBe(false);
  const shown = await page
    .locator("#notices li")
    .evaluateAll((all) =>
      all.map(({ children: [names, text] }) => [names.textContent.split(", "), text.textContent]),
    );
  for (const folder of folders) {
    const read = (file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim();
    const { name, version } = JSON.parse(read("package.json"));
    const [, text] = shown.find(([names]) => names.includes(`${name} ${version}`)) ?? [];
    expect(text, name).toContain(read(readdirSync(folder).find((file) => /^licen/i.test(file))));
  }
}
