import { moments, simulate, solveScenario } from "@carryover/api";
import { expect, test } from "vitest";

const isoelastic = { form: "isoelastic", elasticity: -0.2 };
const linear = { elasticity: -0.1 };
const moving = { mean: 1.01, persistence: 0.9, sd: 0.025, states: 5, method: "rouwenhorst" };
const annual = {
  periodsPerYear: 1,
  demand: isoelastic,
  storage: { depreciation: -Math.log(0.98), cost: 0.06 },
  rate: { mean: 1.03, sd: 0 },
  supply: { elasticity: 0.2 },
};
const supported = { ...annual, policy: { floor: 1.02, capacity: 0.4 } };
const crop = (depreciation, cv) => ({
  demand: isoelastic,
  storage: { depreciation, cost: 0.025 },
  rate: { mean: 1.03, sd: 0 },
  harvest: { seasons: [4, 0, 0, 0], cv },
});

// An independent solver's prices in the middle state, and its mean, cv, autocorrelation, mean stock and stock-outs.
test.each([
  ["a supply response", annual, [1, 0.8244, 0.6717], [1.0156, 0.1996, 0.123, 0.0154, 0.479]],
  ["a floor", supported, [1.02, 1.02, 1.02], [1.0136, 0.0515, 0.322, 0.2436, 0.021]],
  [
    "supply under a moving rate",
    { demand: linear, rate: moving, supply: { elasticity: 0.1 } },
    [1.1065, 0.9563, 0.8328],
    [1.012, 0.1497, 0.421, 0.0855, 0.081],
  ],
  ["an annual crop", crop(0.005), [1.2801, 0.9823, 0.7402], [1.0683, 0.2316, 0.755, 1.5267, 0.143]],
  [
    "a demand shock",
    { demand: linear, rate: { mean: 1.02, sd: 0 }, demandShock: { persistence: 0.9, sd: 0.03, states: 9 } },
    [1.1502, 0.9573, 0.7931],
    [1.0235, 0.3017, 0.791, 0.1201, 0.083],
  ],
  [
    "a convenience yield",
    { demand: linear, rate: moving, storage: { cost: 0.01, convenience: 0.15, workingStock: 0.1 } },
    [1.3546, 1.1401, 0.877],
    [1.036, 0.1316, 0.808, 0.183, 0.003],
  ],
  [
    "a capacity",
    { demand: isoelastic, rate: moving, storage: { capacity: 0.08 } },
    [1.0584, 0.8951, 0.37],
    [1.0191, 0.1696, 0.342, 0.0361, 0.176],
  ],
])("%s has the reference prices and moments", async (_, scenario, prices, expected) => {
  const equilibrium = await solveScenario(scenario);
  expect(equilibrium.warnings).toEqual([]);
  for (const [i, x] of (scenario.harvest ? [3.8, 4, 4.4] : [1, 1.1, 1.3]).entries())
    expect(Math.abs(equilibrium.price(x, equilibrium.model.rates.size >> 1) - prices[i])).toBeLessThan(5e-4);
  const { price, inventory, stockoutProbability } = moments(equilibrium);
  const found = [price.mean, price.cv, price.autocorrelation, inventory.mean, stockoutProbability];
  for (const [i, value] of expected.entries())
    expect(Math.abs(found[i] - value)).toBeLessThan(Math.max(0.01 * value, 0.002));
});

// The steady states that the documentation of Christophe Gouel's RECS toolbox prints, to its five digits.
test.each([
  ["STO1", annual, { price: [1], availability: [1], plannedOutput: [1], inventory: [0] }],
  [
    "STO2",
    supported,
    { price: [1.02], plannedOutput: [1.004], publicStock: [0.39605], availability: [1.3921] },
  ],
  [
    "STO6",
    crop(-Math.log(2 - 1.02 ** 0.25), 0),
    { price: [0.98214, 1.0197, 1.0577, 1.0961], inventory: [2.9964, 1.9854, 0.98671, 0] },
  ],
])("without risk, paths and moments settle on the steady state of RECS's %s", async (_, scenario, steady) => {
  const equilibrium = await solveScenario({ harvest: { cv: 0 }, ...scenario });
  const path = simulate(equilibrium, { periods: steady.price.length });
  const printed = (values) => Array.from(values, (value) => Number(value.toPrecision(5)));
  for (const [name, values] of Object.entries(steady)) expect(printed(path[name])).toEqual(values);
  const longRun = moments(equilibrium);
  expect(printed((longRun.seasons ?? [longRun]).map(({ price }) => price.mean))).toEqual(steady.price);
});

test.each([
  [{ harvest: { seasons: [2, 0] } }, "harvest.seasons", "periodsPerYear"],
  [{ harvest: { seasons: [1, 0, 0, 0] } }, "harvest.seasons", "mean of 1"],
  [
    { storage: { capacity: 0.1 }, policy: { floor: 0.9, capacity: 0.2 } },
    "policy.capacity",
    "storage.capacity",
  ],
  [{ policy: { capacity: 0.2 } }, "policy.capacity", "policy.floor"],
  [{ policy: { floor: 20 } }, "policy.floor", "demand.elasticity"],
  [{ storage: { workingStock: 0.1 } }, "storage.workingStock", "storage.convenience"],
  [{ demandShock: { persistence: 0.5 } }, "demandShock.persistence", "demandShock.sd"],
  [
    { demandShock: { sd: 0.01, rateCorrelation: 0.5 }, rate: { sd: 0 } },
    "demandShock.rateCorrelation",
    "rate.sd",
  ],
  [{ demandShock: { sd: 0.01, states: 51 }, rate: { states: 501 } }, "demandShock.states", "rate.states"],
  [{ storage: { capacity: 0.1 }, numerics: { preset: "paper" } }, "storage.capacity", "numerics.preset"],
])("%j is refused with the names of both keys", async (scenario, ...keys) => {
  const { code, message } = await solveScenario(scenario).catch((error) => error);
  expect(code).toBe("input");
  for (const key of keys) expect(message).toContain(key);
});
