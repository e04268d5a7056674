import { join } from "node:path";
import { scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { marketCsv, runOutlook } from "../commands/outlook-prices.ts";
import { horizontalOverflow, openFile, phone } from "./chromium.ts";

async function openOutlook(args) {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = await runOutlook(marketCsv(), [...args, "--json"], cwd);
  expect(status, stderr).toBe(0);
  const visit = await openFile(join(cwd, JSON.parse(stdout).files.page), phone);
  await visit.page.waitForSelector("body[data-charts=live]");
  return visit;
}

test("the page of several commodities sorts by numbers, and a name unfolds its detail", async () => {
  const { page, errors, requests } = await openOutlook(["--all"]);
  const prices = async () =>
    (await page.locator("#overview tbody td:nth-child(5)").allTextContents()).map((text) =>
      Number(text.replaceAll(",", "")),
    );
  expect(await page.locator("#overview .small-fan").count()).toBe(2);
  expect(await page.locator("#set-aside li").count()).toBe(3);
  await page.getByRole("button", { name: "Price" }).click();
  const rising = await prices();
  expect(rising[0]).toBeLessThan(rising[1]);
  await page.getByRole("button", { name: "Price" }).click();
  expect(await prices()).toEqual(rising.toReversed());

  expect(await page.locator(".live").count()).toBe(0);
  await page.getByRole("link", { name: "<b>=zinc</b>" }).click();
  await page.waitForSelector("#commodity-2-past-bands .live");
  expect(await page.locator("details.commodity[open] > summary").allTextContents()).toEqual(["<b>=zinc</b>"]);
  expect(await page.locator("main").innerText()).not.toMatch(/NaN|undefined/);
  expect(await horizontalOverflow(page)).toBe(0);
  expect([...errors, ...requests]).toEqual([]);
});

test("one commodity's page has its fan, its record and their units", async () => {
  const { page, errors, requests } = await openOutlook(["--column", "tin"]);
  expect(await page.locator("h2").allTextContents()).toEqual([
    "Outlook",
    "What 100 bp would do",
    "Track record",
    "Caveats",
  ]);
  await page.press("#fan .live", "End");
  expect(await page.locator("#fan .tip").textContent()).toMatch(
    /2008M12\nReal price, \$\/kg: .*\n90% band: /,
  );
  expect(await page.locator("#past-bands .live").count()).toBe(1);
  expect(await horizontalOverflow(page)).toBe(0);
  expect([...errors, ...requests]).toEqual([]);
});
