import { join } from "node:path";
import { featureStatistics } from "@carryover/model";
import { runCarryover, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { box, column, load, openExplorer, press, reach, type } from "./explorer-page.ts";

const responseTable = (place) => `current-responses > :nth-child(${place})`;

/** Downloads the scenario, runs the commands that the page shows, and compares every number. */
async function expectCommandLineNumbers(page) {
  await reach(page, "final");
  const cwd = scratchFolder();
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download scenario")]);
  await download.saveAs(join(cwd, download.suggestedFilename()));
  const commands = (await page.locator("#commands").textContent()).split("\n");
  const [moments, irf, { curves }, byMaturity, byChannel] = await Promise.all(
    commands.map(async (command) => {
      const { status, stdout, stderr } = await runCarryover([...command.split(" ").slice(1), "--json"], {
        cwd,
      });
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout);
    }),
  );
  const [forward] = curves;
  const { mean, cv, autocorrelation, skewness } = moments.price;
  const added = (yearly) =>
    featureStatistics().flatMap(({ of, isYearly = false }) =>
      isYearly === yearly ? (of(moments) ?? []) : [],
    );
  const shown = (name) =>
    irf[name]?.map((percent, t) => (irf.tinyBaseline[name]?.includes(t) ? null : percent));
  const expected = {
    moments: [
      [
        ...added(true),
        ...[mean, cv, autocorrelation, skewness, moments.stockoutProbability, moments.priceRateCorrelation],
        ...added(false),
      ],
    ],
    [responseTable(1)]: ["price", "inventory", "volatility", "plannedOutput", "publicStock"]
      .map(shown)
      .filter(Boolean),
    [responseTable(2)]: Object.values(irf.baseline),
    ...(byChannel && {
      [responseTable(3)]: ["speculation", "demand", "supply", "total"].map(
        (name) => byChannel.channels[name].price,
      ),
      [responseTable(4)]: [byMaturity.price],
    }),
    "current-forward": [forward.expectedSpot, forward.forward, forward.futures, forward.convenienceYield],
  };
  // Chromium and Node round powers and logarithms differently, and the solver stops at a tolerance of 1e-9.
  const near = (value) => (value === null ? null : expect.closeTo(value, 5));
  for (const [table, columns] of Object.entries(expected)) {
    for (const [i, values] of columns.entries()) {
      expect(await column(page, table, i + 1), `${table}, column ${i + 1}`).toEqual(values.map(near));
    }
  }
  expect(await page.locator("#moments tr", { hasText: "Mean price" }).locator("td").textContent()).toBe(
    mean.toFixed(3),
  );
}

test("every control reaches the commands, which give the page's numbers", async () => {
  const page = await openExplorer();
  await page.getByLabel("Demand form").selectOption("isoelastic");
  const typed = {
    Depreciation: "1.5",
    "Storage cost": "0.01",
    Elasticity: "-0.2",
    "Harvest risk": "7",
    "Mean rate": "2",
    Persistence: "0.9",
    "Rate volatility": "2.5",
    "Rate shock": "-50",
    "Starting availability": "75",
    "Starting rate": "25",
    Horizon: "12",
  };
  for (const [name, text] of Object.entries(typed)) await type(page, name, text);
  await page.waitForURL(/horizon=12/);
  expect(Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)))).toEqual({
    v: "1",
    "demand.form": "isoelastic",
    "storage.depreciation": "0.015",
    "storage.cost": "0.01",
    "demand.elasticity": "-0.2",
    "harvest.cv": "0.07",
    "rate.mean": "1.02",
    "rate.persistence": "0.9",
    "rate.sd": "0.025",
    shock: "-50",
    availability: "75%",
    rate: "25%",
    horizon: "12",
  });
  await expectCommandLineNumbers(page);
});

test("with the demand channel a marked coarse answer comes first, then the command line's", async () => {
  const page = await openExplorer();
  await type(page, "Demand exposure", "0.2");
  await page
    .getByRole("status")
    .filter({ hasText: /^Coarse answer, \d+ states: refining/ })
    .waitFor();
  await expectCommandLineNumbers(page);
});

test("an example unfolds the market's controls, and each of them reaches the commands", async () => {
  const page = await openExplorer();
  expect(await box(page, "Supply response").isVisible()).toBe(false);
  await page.getByLabel("Example").selectOption("An annual crop");
  const typed = [
    ["Rate volatility", "0"],
    ["Starting season", "3"],
    ["Demand risk", "0.01"],
    ["How it lasts", "0.5"],
    ["Rise in demand", "0.5"],
    ["Convenience c", "0.02"],
    ["Working stock", "0.2"],
    ["Warehouse capacity", "3.5"],
    ["Price floor", "0.9"],
    ["Agency’s capacity", "0.1"],
    ["Warehouse capacity", ""],
  ];
  for (const [name, text] of typed) await type(page, name, text);
  await expectCommandLineNumbers(page);
  expect(await box(page, "Warehouse capacity").inputValue()).toBe("none");
  expect(await page.locator("#commands").textContent()).toMatch(/--demand-shock 0.5 .* --season 3/);
  expect(await page.locator("figure:visible").count()).toBe(12);

  await page.getByLabel("Harvest", { exact: true }).selectOption("All year");
  await reach(page, "final");
  expect(await page.locator("#commands").textContent()).not.toContain("--season");
  expect(await page.locator("figure:visible").count()).toBe(11);
});

test("an announced path, the maturities and the channels reach the commands", async () => {
  const page = await openExplorer({ hash: "#rate.method=rouwenhorst&rate.states=5&supply.elasticity=0.2" });
  await reach(page, "final");
  const before = await page.locator("figure:visible").count();
  for (const [name, text] of [
    ["Announced change", "-100"],
    ["Begins in", "3"],
    ["Lasts for", "2"],
  ])
    await type(page, name, text);
  for (const name of ["Exposure by maturity", "Channels"])
    await page.getByLabel(name, { exact: true }).selectOption("Show");
  await page.waitForURL(/channels=true/);
  await expectCommandLineNumbers(page);
  expect(await page.locator("#commands").textContent()).toContain("--announce=0,0,-100,-100 ");
  expect(await page.locator("figure:visible").count()).toBe(before + 3);
});

test("a loaded file keeps the keys that have no control", async () => {
  const page = await openExplorer();
  const file = [
    '\uFEFFname = "Café"',
    "periodsPerYear = 12",
    "[chain]",
    "transition = [[0.9, 0.1], [0.2, 0.8]]",
    "rate = [0.99, 1.05]",
  ];
  await load(page, "coffee.toml", Buffer.from(file.join("\r\n"), "utf16le"));
  await page.getByRole("heading", { name: "Café" }).waitFor();
  expect(await box(page, "Mean rate").isDisabled()).toBe(true);
  await type(page, "Depreciation δ % a month", "1");
  await expectCommandLineNumbers(page);
  expect(await page.locator("#status").textContent()).toBe("Solved, 2 states");
});
