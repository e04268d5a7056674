import { expect, test } from "vitest";
import { changed, coarsened, defaultSetup, explorerPage, outcomeOf } from "../src/index.ts";

const setupWith = (changes) => changed(defaultSetup(), Object.entries(changes));
const total = (values) => values.reduce((sum, value) => sum + value, 0);

test("the coarse answer is close to the full one", async () => {
  const { answer: full } = await outcomeOf(defaultSetup());
  const { answer: coarse } = await outcomeOf(coarsened(defaultSetup()));
  expect([coarse.states, full.states]).toEqual([21, 101]);
  expect(coarse.moments.price.cv / full.moments.price.cv).toBeCloseTo(1, 2);
  expect(Math.abs(coarse.response.price[0] / full.response.price[0] - 1)).toBeLessThan(0.02);
});

test.each([
  {},
  { "rate.sd": "0" },
  { "demand.form": "isoelastic", "demand.elasticity": "-0.2" },
  { "storage.cost": "0.1", "storage.depreciation": "0", "harvest.cv": "0.1" },
  { "demand.price": "250", "harvest.mean": "40" },
])("the histogram holds nearly all prices, around the right mean, for %j", async (changes) => {
  const { answer } = await outcomeOf(setupWith({ "rate.states": "15", ...changes }));
  const { edges, shares, shareAbove } = answer.histogram;
  expect(shareAbove).toBeLessThanOrEqual(0.01);
  expect(total(shares) + shareAbove).toBeGreaterThanOrEqual(0.999);
  const mean = total(shares.map((share, i) => (share * (edges[i] + edges[i + 1])) / 2));
  expect(Math.abs((mean + shareAbove * edges.at(-1)) / answer.moments.price.mean - 1)).toBeLessThan(0.01);
});

test("rare spikes do not squeeze the histogram into one bin", async () => {
  const { answer } = await outcomeOf(
    coarsened(setupWith({ "demand.form": "isoelastic", "harvest.cv": "0.13" })),
  );
  expect(answer.moments.price.cv).toBeGreaterThan(100);
  expect(Math.max(...answer.histogram.shares)).toBeLessThan(0.5);
});

test("a higher rate lowers both rules, which pass through demand where nothing is stored", async () => {
  const { rules } = (await outcomeOf(coarsened(defaultSetup()))).answer;
  for (const { low, start, high } of [rules.price, rules.inventory]) {
    expect(low.at(-1)).toBeGreaterThan(start.at(-1));
    expect(start.at(-1)).toBeGreaterThan(high.at(-1));
  }
  expect(rules.inventory.start[0]).toBe(0);
  expect(rules.price.start[0]).toBeCloseTo(rules.demandPrice[0], 12);
});

test.each([
  [
    { "numerics.preset": "paper", "numerics.gridMax": "0.1", availability: "99%" },
    "Raise the depreciation or the storage cost",
  ],
  [{ "numerics.maxIterations": "2" }, "Raise the depreciation or the mean rate."],
  [{ "demand.form": "isoelastic", "harvest.cv": "0.19" }, "accuracy. Lower the harvest risk"],
  [{ "demand.form": "isoelastic", "harvest.cv": "0.3" }, "price. Lower the harvest risk"],
  [{ "demand.form": "isoelastic", "harvest.cv": "0.1" }, "heavily in them. Lower the harvest risk"],
  [{ "rate.persistence": "0.99" }, "asked for. Lower the persistence."],
  [{ "rate.persistence": "0.9999" }, "this persistence. Lower the persistence."],
  [{ "rate.sd": "0.3", "rate.method": "rouwenhorst", "rate.states": "21" }, "Lower the rate volatility."],
  [{ "rate.states": "1" }, "No control sets this"],
  [{ "rate.states": "1", "numerics.gridPoints": "5" }, "The solution is inaccurate"],
  [{ "rate.states": "601", "numerics.gridPoints": "5000" }, "No control sets this"],
])("the advice on %j names only what the page can set", async (changes, advice) => {
  const { answer, failure } = await outcomeOf(setupWith({ "rate.states": "7", horizon: "1", ...changes }));
  const said = (failure ? [failure.message] : answer.warnings).join(" ");
  expect(said).toContain(advice);
  expect(said).not.toMatch(
    /gridMax|gridPoints|maxIterations|preset to|truncation|lognormal|Rouwenhorst|use (more|fewer)/i,
  );
});

test("the page does not change with the last digits of the estimate", () => {
  const rate = { mean: 1.00623060682513, persistence: 0.94, sd: 0.03 };
  expect(explorerPage({ ...rate, mean: 1.00623060682516 }) === explorerPage(rate)).toBe(true);
  expect(explorerPage({ ...rate, mean: 1.0062306069 }) === explorerPage(rate)).toBe(false);
});
