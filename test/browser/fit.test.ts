import { join } from "node:path";
import { scratchFolder } from "@carryover/testing";
import { beforeAll, expect, test } from "vitest";
import { priceCsv, runFit } from "../commands/fit-prices.ts";
import { horizontalOverflow, openFile, phone } from "./chromium.ts";

const name = `</title><img src=x onerror="alert(1)"> & 'Sn' ${"long".repeat(12)}`;
let path = "";

beforeAll(async () => {
  const cwd = scratchFolder();
  const smooth = (t) => 20 * Math.exp(Math.sin(t / 15) + 0.01 * Math.sin(t * t));
  const args = ["--name", name, "--states", "5", "--depreciation", "0.05", "--relative-cost", "0", "--json"];
  const { stdout } = await runFit(priceCsv({ count: 120, price: smooth }), args, cwd);
  path = join(cwd, JSON.parse(stdout).files.page);
});

test("the page needs no network, keeps a name as text, and leads with where the model fails", async () => {
  const { page, errors, requests } = await openFile(path);
  expect(await page.locator("h1").textContent()).toBe(name);
  expect(await page.locator("img, script").count()).toBe(0);
  expect(await page.locator("h2").first().textContent()).toBe("Where the model fails");
  expect(await page.locator(".misfit").textContent()).toContain("more persistent than the model");
  expect(await page.locator("svg:visible").count()).toBe(8);
  expect(await page.locator("main").textContent()).not.toMatch(/NaN|undefined|1,990/);
  expect({ errors, requests }).toEqual({ errors: [], requests: [] });
});

test.each(["light", "dark"])(
  "on a phone in %s mode nothing overflows and the charts can be read",
  async (colorScheme) => {
    const { page } = await openFile(path, { ...phone, colorScheme });
    expect(await horizontalOverflow(page)).toBe(0);
    const charts = await page.locator("svg:visible").evaluateAll((all) =>
      all.map((svg) => ({
        scale: svg.getBoundingClientRect().width / Number(svg.getAttribute("width")),
        ink: getComputedStyle(svg.querySelector("text")).fill,
      })),
    );
    const ink = await page.evaluate(() => getComputedStyle(document.body).color);
    expect(ink).toBe(colorScheme === "dark" ? "rgb(232, 232, 232)" : "rgb(26, 26, 26)");
    expect(charts).toHaveLength(8);
    for (const chart of charts) {
      expect(chart.scale).toBeGreaterThan(0.9);
      expect(chart.ink).toBe(ink);
    }
  },
);
