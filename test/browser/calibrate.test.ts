import { join } from "node:path";
import { carryoverJson, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { horizontalOverflow, openFile, phone } from "./chromium.ts";

test("a calibration's page needs no network, keeps a name as text, labels each year, and fits a phone", async () => {
  const [cwd, name] = [scratchFolder(), `</title><img src=x onerror="alert(1)"> & 'Rye'`];
  await carryoverJson(["init", "--example", "crop-data"], { cwd });
  const data = ["--prices", "crop-prices.csv", "--balance", "crop-balance.csv", "--year-starts", "9"];
  const { files, effect, checks } = await carryoverJson(["calibrate", ...data, "--name", name], { cwd });
  const { page, errors, requests } = await openFile(join(cwd, files.page), phone);
  await page.waitForSelector("body[data-charts=live]");

  expect(await page.locator("h1").textContent()).toBe(name);
  expect(await page.locator("img, [onerror]").count()).toBe(0);
  expect(await page.locator(".overall").textContent()).toContain(`${(-effect.value).toFixed(2)}%`);
  expect(await page.locator("#stocks-to-use .live .mark-text.role-mark text").count()).toBe(64);
  expect(await page.locator("#checks .missed").count()).toBe(checks.filter(({ fails }) => fails).length);
  expect(await page.locator("main").innerText()).not.toMatch(/NaN|undefined|null/);
  await page.press("#stocks-to-use .live", "End");
  expect(await page.locator("#stocks-to-use .tip").textContent()).toMatch(/^\d{4}\nEnding stocks/);
  expect(await horizontalOverflow(page)).toBe(0);
  expect([...errors, ...requests]).toEqual([]);
});
