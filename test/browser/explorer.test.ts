import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { horizontalOverflow, phone } from "./chromium.ts";
import { box, column, lines, load, openExplorer, press, reach, type } from "./explorer-page.ts";

const slider = (page, name) => page.getByRole("slider", { name });
const text = (page, selector) => page.locator(selector).textContent();

test("it opens on the baseline estimate, and a slider moved by keyboard changes every chart", async () => {
  const page = await openExplorer();
  await reach(page, "final");
  expect(await box(page, "Mean rate").inputValue()).toBe("0.71");
  expect(await page.getByRole("link", { name: "Replication report" }).getAttribute("href")).toBe(
    "index.html",
  );
  const before = await lines(page);
  expect(before).toHaveLength(9);
  await slider(page, "Depreciation").press("PageUp");
  await reach(page, "final");
  expect(await box(page, "Depreciation").inputValue()).toBe("3");
  expect((await lines(page)).map((line, i) => line !== before[i])).toEqual(before.map(() => true));
  await page.locator("#price-response .chart").hover({ position: { x: 47, y: 60 } });
  const [impact] = await column(page, "current-responses", 1);
  expect(await text(page, "#price-response .tip")).toContain(`Current: −${(-impact).toFixed(3)}`);
});

test("a chart can be read by keyboard, and saved with its title and legend", async () => {
  const page = await openExplorer({
    hash: "#rate.states=15&pin.rate.states=15&pin.shock=50",
    colorScheme: "dark",
  });
  await page.locator("body[data-phase=final][data-pinned=final]").waitFor();
  for (const key of ["Home", "ArrowRight"]) await page.press("#price-response .live", key);
  const [current, pinned] = await Promise.all(
    ["current", "pinned"].map(async (whose) =>
      (-(await column(page, `${whose}-responses`, 1))[1]).toFixed(3),
    ),
  );
  expect(await text(page, "#price-response .tip")).toBe(
    `Quarters after the shock: 1\nCurrent: −${current}\nPinned: −${pinned}`,
  );
  for (const chart of await page.locator(".live").all()) {
    await chart.press("End");
    expect(await chart.locator(".tip").textContent()).toMatch(/^[\w ]+: [\d.]+(\n[\w ]+: −?\d[^\n]*)+$/);
  }
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, "price-response.svg")]);
  const svg = readFileSync(await saved.path(), "utf8");
  for (const part of [">Price: % from the baseline<", ">Pinned<", 'stroke="#0072b2"'])
    expect(svg).toContain(part);
  expect(svg).not.toContain("var(");
});

test("a change in the middle of a slow solve supersedes it, and nothing stale is called current", async () => {
  const fresh = await openExplorer({ hash: "#storage.depreciation=0.05" });
  await reach(fresh, "final");
  const expected = await text(fresh, "#moments tbody");

  // The full solution of this scenario would outlast the test.
  const slow = "activity.exposure=0.2&rate.states=301&numerics.gridPoints=600";
  const page = await openExplorer({ hash: `#${slow}` });
  await reach(page, "coarse");
  await page.getByText("Numbers: Responses").click();
  await page.locator("#current-responses td").first().waitFor();
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(2);
  const [, solving] = page.workers();
  const stopped = new Promise((resolve) => solving.on("close", resolve));
  await page.evaluate(() => {
    window.finals = new Set();
    new MutationObserver(() => {
      if (document.body.dataset.phase === "final")
        finals.add(document.querySelector("#moments tbody").textContent);
    }).observe(document.body, { attributes: true, childList: true, subtree: true });
  });
  const phases = await page.evaluate(() => {
    document.getElementById("reset").click();
    const input = document.querySelector("input[type=range]");
    return [3, 4, 5].map((value) => {
      input.value = value;
      input.dispatchEvent(new Event("input"));
      return document.getElementById("status").textContent;
    });
  });
  expect(new Set(phases)).toEqual(new Set(["Out of date: solving…"]));
  await Promise.all([reach(page, "final"), stopped]);
  expect(await page.evaluate(() => [...finals])).toEqual([expected]);
});

test("a pinned scenario stays as it was, and travels in the link", async () => {
  const page = await openExplorer();
  await reach(page, "final");
  const original = await column(page, "moments", 1);
  await press(page, "Pin to compare");
  await type(page, "Harvest risk", "8");
  await reach(page, "final");
  const moved = await column(page, "moments", 1);
  expect(moved[1]).toBeGreaterThan(original[1]);
  expect(await text(page, "#pinned-summary")).toBe("Harvest risk was 5% (now 8%)");
  await page.waitForURL(/harvest\.cv=0\.08/);

  const shared = await openExplorer({ hash: new URL(page.url()).hash });
  await shared.locator("body[data-phase=final][data-pinned=final]").waitFor();
  expect([await column(shared, "moments", 1), await column(shared, "moments", 2)]).toEqual([moved, original]);
  expect(await lines(shared, "pinned")).toHaveLength(9);
  await press(shared, "Swap");
  expect([await column(shared, "moments", 1), await column(shared, "moments", 2)]).toEqual([original, moved]);
  await press(shared, "Unpin");
  expect(await lines(shared, "pinned")).toEqual([]);
});

test("without an equilibrium the reason replaces the charts, until there is one again", async () => {
  const page = await openExplorer();
  await reach(page, "final");
  await type(page, "Mean rate", "-9");
  await reach(page, "failed");
  expect(await text(page, "#failure")).toMatch(/κ\(M\) \+ δ must be positive.*would suffice/);
  expect(await page.locator(".chart:visible, #moments:visible").count()).toBe(0);
  await type(page, "Depreciation", "5");
  await reach(page, "final");
  expect(await page.locator(".chart:visible").count()).toBe(9);
  expect(await page.locator("#failure").isVisible()).toBe(false);
});

test("the model's warnings are shown, and a refused value leaves the control as it was", async () => {
  const page = await openExplorer();
  await type(page, "Rate volatility", "0");
  await reach(page, "final");
  expect(await text(page, "#warnings")).toContain("The rate is constant");
  await page.evaluate(() => {
    location.hash = "rate.sd=0&numerics.maxIterations=2";
  });
  await page.getByText("Raise the depreciation or the mean rate.").waitFor();
  for (const [typed, cause] of [
    ["0.2", "Did you mean -0.2?"],
    ["-0,2", "decimal point"],
  ]) {
    await type(page, "Elasticity", typed);
    expect(await page.getByRole("alert").filter({ hasText: "Not changed" }).textContent()).toContain(cause);
    expect(await box(page, "Elasticity").inputValue()).toBe("-0.06");
  }
});

test("links and files that are damaged say why, and their text stays text", async () => {
  const markup = "<img src=x onerror=console.error(1)>";
  const page = await openExplorer({ hash: `#storage.cost=${encodeURIComponent(markup)}` });
  await reach(page, "final");
  expect(await text(page, "#notice")).toMatch(
    /^The settings in this link were not used\. storage\.cost.*<img/,
  );
  await page.evaluate((name) => {
    location.hash = new URLSearchParams({ name, "pin.name": `${name}!` });
  }, markup);
  await page.getByRole("heading", { name: markup }).waitFor();
  expect(await text(page, "#pinned-summary")).toContain(markup);
  await load(page, "<b>.toml", "[storage]\ncost = 0,1");
  await page.getByText("<b>.toml was not loaded. Line 2").waitFor();
  expect(await text(page, "#name")).toBe(markup);
  expect(await page.locator("img, b").count()).toBe(0);
});

test("at phone width nothing overflows, in light or dark, and the status stays in view", async () => {
  const page = await openExplorer({ ...phone, hash: `#name=${"W".repeat(200)}&pin.shock=50` });
  await page.locator("body[data-phase=final][data-pinned=final]").waitFor();
  await page.getByText("Parameters", { exact: true }).click();
  for (const summary of await page.locator("section summary").all()) await summary.click();
  expect(await page.locator("#status").boundingBox()).toMatchObject({ y: expect.closeTo(10, -1) });
  const backgrounds = new Set();
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    expect(await horizontalOverflow(page)).toBe(0);
    backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  expect(backgrounds.size).toBe(2);
});

test("every control has a name, and the Tab key reaches it", async () => {
  const page = await openExplorer();
  await reach(page, "final");
  const unnamed = /- (application|button|checkbox|combobox|img|link|slider|textbox)(?! ")/;
  expect(await page.locator("body").ariaSnapshot()).not.toMatch(unnamed);
  const count = await page
    .locator(':is(a, button, input, pre, select, summary, [tabindex="0"]):not(:disabled):visible')
    .count();
  expect(count).toBeGreaterThan(30);
  for (let i = 0; i < count; i++) {
    await page.keyboard.press("Tab");
    await page.evaluate(() => document.activeElement.classList.add("reached"));
  }
  expect(await page.locator(".reached:not(body)").count()).toBe(count);
});
