import type { Page } from "playwright-core";
import { expect } from "vitest";
import { bundledPackages } from "../../packages/pages/test/bundled-packages.ts";

/** Every package in the page's scripts must be named, folded away, above its own licence. */
export async function expectNotices(page: Page, scripts: string[]): Promise<void> {
  const packages = await bundledPackages(scripts);
  expect(packages.length).toBeGreaterThan(20);
  expect(await page.locator("#notices ul").isVisible()).toBe(false);
  const shown = await page
    .locator("#notices li")
    .evaluateAll((all) =>
      all.map(({ children: [names, text] }) => [names.textContent.split(", "), text.textContent]),
    );
  for (const { name, licence } of packages)
    expect(shown.find(([names]) => names.includes(name))?.[1], name).toContain(licence);
}
