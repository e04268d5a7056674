import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@carryover/testing";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { madePrice, plain, priceCsv, runFit } from "../commands/fit-prices.ts";
import { horizontalOverflow, openFile, phone } from "./chromium.ts";
import { box, column, reach } from "./explorer-page.ts";

/** Fits prices in an empty folder, and gives the results and the full paths of the files. */
async function fitted(csv, args) {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = await runFit(csv, [...args, "--json"], cwd);
  expect(status, stderr).toBe(0);
  const fit = JSON.parse(stdout);
  return { ...fit, path: (file) => join(cwd, fit.files[file]) };
}

const name = `</title><img src=x onerror="alert(1)"> & 'Sn' ${"long".repeat(12)}`;
let tin: Awaited<ReturnType<typeof fitted>>;

beforeAll(async () => {
  const smooth = (t) => 20 * Math.exp(Math.sin(t / 15) + 0.01 * Math.sin(t * t));
  const args = ["--name", name, "--states", "5", "--depreciation", "0.05", "--relative-cost", "0"];
  tin = await fitted(priceCsv({ count: 120, price: smooth }), args);
});

async function open(fit, options = {}) {
  const { page, errors, requests } = await openFile(fit.path("page"), options);
  const elsewhere = () => requests.filter((url) => !/^file:.*\/fit\/explorer\.html/.test(url));
  onTestFinished(() => expect([...errors, ...elsewhere()]).toEqual([]));
  await page.waitForSelector("body[data-charts=live]");
  return page;
}

test("the page needs no network, keeps a name as text, and leads with its answer and a chart", async () => {
  const page = await open(tin);
  expect(await page.locator("h1").textContent()).toBe(name);
  expect(await page.locator("img, [onerror]").count()).toBe(0);
  expect(await page.locator("h2").allTextContents()).toEqual([
    "What rates do",
    "Estimates",
    "Caveats",
    "Model and data",
  ]);
  const impact = String(Number(tin.response.price[0].toPrecision(2))).replace("-", "−");
  expect(await page.locator(".overall").textContent()).toContain(`${impact}% on impact`);
  expect(await page.locator("#answer .card").textContent()).toContain("The model fails some checks");
  expect((await page.locator(".live").first().boundingBox()).y).toBeLessThan(700);
  expect(await page.locator("#caveats h3").first().textContent()).toBe("Where the model fails");
  expect(await page.locator(".misfit").textContent()).toContain("more persistent than the model");
  expect(await page.locator("svg:visible").count()).toBe(7);
  expect(await page.locator("main").innerText()).not.toMatch(/NaN|undefined|1,990/);
  expect(await page.locator("#notices:not([open])").textContent()).toMatch(/vega-lite \d.*Copyright/s);
});

test("every chart has tooltips and downloads, and so do the scenario and the history", async () => {
  const page = await open(tin);
  for (const chart of await page.locator(".live").all()) {
    await chart.press("End");
    expect(await chart.locator(".tip").textContent()).toMatch(/: −?\d/);
  }
  for (const key of ["Home", "ArrowRight"]) await page.press("#price .live", key);
  const [line, period, price] = (await page.locator("#price .tip").textContent()).split("\n");
  const second = readFileSync(tin.path("history"), "utf8").split("\n")[2].split(",");
  expect([line, period]).toEqual(["Observed", "1985Q2"]);
  expect(Number(price.replace("Real price: ", ""))).toBeCloseTo(Number(second[2]), 2);

  const saved = async (selector) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
    return readFileSync(await download.path(), "utf8");
  };
  expect(await saved('[download$=".toml"]')).toBe(readFileSync(tin.path("scenario"), "utf8"));
  expect(await saved('[download$=".csv"]')).toBe(readFileSync(tin.path("history"), "utf8"));
  expect(await saved("#response [download]")).toMatch(/^<svg .*Quarters after the shock/s);
  expect(await page.locator('[download$=".svg"]').count()).toBe(7);
});

const dear = (t) => 450 * madePrice(t);

test.each([
  ["a moving rate", () => tin],
  ["a price level of 9,000 and a constant rate", () => fitted(priceCsv({ price: dear }), plain)],
  [
    "annual prices",
    () =>
      fitted(priceCsv({ firstYear: 1970, perYear: 1, price: dear }), [
        "--states",
        "3",
        "--relative-cost",
        "0.02",
      ]),
  ],
])("with %s, the link opens the fit's own response in the explorer", async (_, make) => {
  const fit = await make();
  const page = await open(fit);
  await page.click("#explore");
  await reach(page, "final");
  expect(await page.locator("#name").textContent()).toBe(fit.name);
  expect(await page.locator("#notice").textContent()).toBe("");
  for (const [i, values] of [fit.response.price, fit.response.inventory].entries())
    expect(await column(page, "current-responses > :first-child", i + 1)).toEqual(
      values.map((value) => expect.closeTo(value, 5)),
    );
  // No report lies beside this explorer, and the slider for the cost must reach the fitted one.
  expect(await page.locator("a[href]").count()).toBe(0);
  const slider = page.getByRole("slider", { name: "Storage cost" });
  const gap = Number(await slider.inputValue()) - Number(await box(page, "Storage cost").inputValue());
  expect(Math.abs(gap)).toBeLessThanOrEqual(Number(await slider.getAttribute("step")));
});

test.each(["light", "dark"])(
  "on a phone in %s mode nothing overflows and the charts can be read",
  async (colorScheme) => {
    const page = await open(tin, { ...phone, colorScheme });
    expect(await horizontalOverflow(page)).toBe(0);
    const charts = await page.locator("svg:visible").evaluateAll((all) =>
      all.map((svg) => ({
        scale: svg.getBoundingClientRect().width / Number(svg.getAttribute("width")),
        ink: getComputedStyle(svg.querySelector("text")).fill,
      })),
    );
    const ink = await page.evaluate(() => getComputedStyle(document.body).color);
    expect(ink).toBe(colorScheme === "dark" ? "rgb(233, 233, 230)" : "rgb(26, 26, 26)");
    expect(charts).toHaveLength(7);
    for (const chart of charts) {
      expect(chart.scale).toBeGreaterThan(0.9);
      expect(chart.ink).toBe(ink);
    }
  },
);
