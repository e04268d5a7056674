import { join } from "node:path";
import { scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { priceCsv, runForecast, wanderingPrice } from "../commands/fit-prices.ts";
import { horizontalOverflow, openFile, phone } from "./chromium.ts";

test("a forecast's page needs no network, keeps a name as text, and fits a phone", async () => {
  const [cwd, name] = [scratchFolder(), `</title><img src=x onerror="alert(1)"> & 'Sn'`];
  const args = [
    "--name",
    name,
    "--states",
    "3",
    "--relative-cost",
    "0.02",
    "--rate-path=-100",
    "--backtest",
    "--json",
  ];
  const { status, stdout, stderr } = await runForecast(
    priceCsv({ count: 60, price: wanderingPrice }),
    args,
    cwd,
  );
  expect(status, stderr).toBe(0);
  const { files, quantiles } = JSON.parse(stdout);
  const { page, errors, requests } = await openFile(join(cwd, files.page), phone);
  await page.waitForSelector("body[data-charts=live]");

  expect(await page.locator("h1").textContent()).toBe(name);
  expect(await page.locator("img, [onerror]").count()).toBe(0);
  expect(await page.locator("h2").allTextContents()).toEqual([
    "Projection",
    "The rate path",
    "Caveats",
    "Backtest",
    "The fit",
  ]);
  expect(await page.locator(".overall").textContent()).toMatch(/by between .*% and .*%/);
  expect(await page.locator(".card").textContent()).toContain(quantiles[95][8].toFixed(2));
  expect(await page.locator("main").innerText()).not.toMatch(/NaN|undefined/);
  await page.press("#fan .live", "End");
  expect(await page.locator("#fan .tip").textContent()).toMatch(/2001Q4\nReal price: .*\n90% band: .* to /);
  expect(await horizontalOverflow(page)).toBe(0);
  expect([...errors, ...requests]).toEqual([]);
});
