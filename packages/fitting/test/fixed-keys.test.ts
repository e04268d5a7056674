import { checkSettings, fit, impliedHistory, maximumOf, searchFrom } from "@carryover/fitting";
import { scenarioKeys, solveScenario } from "@carryover/scenario";
import { expect, test } from "vitest";
import { changed, largestGap, simulated } from "./simulated.ts";

const market = {
  demand: { elasticity: -0.1 },
  storage: { depreciation: 0, cost: 0.02 },
  rate: { states: 3 },
};
const off = (estimated, truth) => Math.abs(estimated.value / truth - 1);

// Under a convenience yield stocks seldom run out, so the same precision takes a longer sample.
test.each([
  ["demand.form=isoelastic", -0.1, 1000],
  ["storage.convenience=0.15", -0.04, 5000],
])(
  "with %s it recovers the parameters, and fits better than without",
  async (assignment, elasticity, periods) => {
    const { problemWith } = await simulated(
      { ...market, demand: { elasticity } },
      { periods, set: [assignment] },
    );
    const [right, plain] = [[assignment], []].map((set) => {
      const problem = problemWith({ relativeCost: "estimate", set });
      return maximumOf(problem, [searchFrom(problem, 0)]);
    });
    expect(off(right.estimates.price, 1)).toBeLessThan(0.08);
    expect(off(right.estimates.elasticity, elasticity)).toBeLessThan(0.15);
    expect(off(right.estimates.cost, 0.02)).toBeLessThan(0.3);
    expect(right.logLikelihood - plain.logLikelihood).toBeGreaterThan(1.92);
  },
);

test("the fitted scenario has the fixed keys in the unit of prices, and gives the implied stocks", async () => {
  const set = ["demand.form=isoelastic", "storage.convenience=0.1", "storage.workingStock=0.05"];
  const { problem } = await simulated({ ...market, rate: { mean: 1.02, sd: 0 } }, { periods: 40, set });
  const prices = problem.prices.map((price) => 300 * price);
  const result = await fit({
    prices,
    rates: 1.02,
    trend: "none",
    starts: 1,
    set: [...set, "storage.cost=0.02"],
  });
  const level = result.estimates.price.value;
  expect(result.set).toEqual(set);
  expect(result.scenario).toMatchObject({
    demand: { form: "isoelastic", price: level },
    storage: { cost: 0.02 * level, convenience: 0.1 * level, workingStock: 0.05 },
  });
  const { price, model } = await solveScenario(result.scenario);
  const again = result.history.map((row) => price(model.demand.quantity(row.price) + row.inventory, 0));
  expect(largestGap(again, prices) / level).toBeLessThan(1e-3);
});

/** A value for every key of a scenario, and the reason if it is refused. */
const keys = {
  name: ["Tin", "an option of its own"],
  periodsPerYear: [1, "the frequency of the prices"],
  "demand.form": ["isoelastic"],
  "demand.elasticity": [-0.06, "is estimated"],
  "demand.price": [1, "is estimated"],
  "demand.quantity": [1.1, "cannot tell it from"],
  "storage.depreciation": [0.05],
  "storage.cost": [0.05],
  "storage.convenience": [0.2],
  "storage.workingStock": [0.02],
  "storage.capacity": [0.05],
  "harvest.distribution": ["lognormal", "a normal harvest"],
  "harvest.mean": [2, "unit of quantities"],
  "harvest.cv": [0.1],
  "harvest.truncation": [4],
  "harvest.values": ["[1]", "no density"],
  "harvest.probabilities": ["[1]", "no density"],
  "harvest.seasons": ["[4,0,0,0]", "one price rule"],
  "rate.mean": [1.02, "estimated from the real rate"],
  "rate.persistence": [0.5, "estimated from the real rate"],
  "rate.sd": [0.01, "estimated from the real rate"],
  "rate.method": ["tauchen"],
  "activity.exposure": [0.2],
  "activity.persistence": [0.2],
  "activity.sensitivity": [0.5],
  "activity.states": [3],
  "numerics.preset": ["paper", "slope of the price rule"],
  "numerics.harvestNodes": [5, "no effect"],
  "numerics.gridPoints": [20],
  "numerics.gridMax": [3],
  "numerics.gridMedian": [1],
  "numerics.tolerance": [0.01],
  "supply.elasticity": [0.2, "planned ones"],
  "discountShock.values": ["[0.97,0.99]"],
  "discountShock.probabilities": ["[0.9,0.1]"],
  "policy.floor": [0.9, "no inverse"],
  "policy.capacity": [0.1, "no inverse"],
};
const sections = { demandShock: [1, "second hidden state"], chain: ["[1]", "cannot be observed"] };
/** What some keys need before they have any effect. */
const companions = {
  "storage.workingStock": ["storage.convenience=0.1"],
  "discountShock.probabilities": ["discountShock.values=[0.97,0.99]"],
  "activity.persistence": ["activity.exposure=0.1"],
  "activity.sensitivity": ["activity.exposure=0.1"],
  "activity.states": ["activity.exposure=0.1"],
};

const { problemWith, truth } = await simulated(
  { ...market, rate: { states: 3, persistence: 0.6 } },
  { periods: 30 },
);

function logLikelihoodWith(set) {
  const problem = problemWith({
    cv: undefined,
    depreciation: undefined,
    relativeCost: undefined,
    exposure: undefined,
    set: ["storage.cost=0.02", ...set],
  });
  return impliedHistory(
    problem,
    changed({ ...truth, scenario: problem.scenario }, { "demand.elasticity": -0.1 }),
  ).logLikelihood;
}

const untested = ["version", "rate.states", "numerics.maxIterations"];

test.each(scenarioKeys().filter((key) => !untested.includes(key)))(
  "%s changes the likelihood, or is refused with its reason",
  (key) => {
    const [value, reason] = keys[key] ?? sections[key.split(".")[0]];
    const others = companions[key] ?? [];
    const withKey = () => logLikelihoodWith([...others, `${key}=${value}`]);
    if (reason) expect(withKey).toThrow(reason);
    else expect(withKey()).not.toBe(logLikelihoodWith(others));
  },
);

test("the keys that do not enter the likelihood take effect too", () => {
  expect(checkSettings({ set: ["rate.states=5"] }).states).toBe(5);
  expect(() => logLikelihoodWith(["numerics.maxIterations=1"])).toThrow("maxIterations");
  expect(() => logLikelihoodWith(["version=2"])).toThrow("version must be 1");
});

test.each([
  [{ set: ["activity.persistence=0.2"] }, "no effect without an `exposure`"],
  [{ set: ["rate.method=tauchen"] }, "a constant rate needs no chain"],
  [{ set: ["rate.states=5"] }, "a constant rate needs no chain"],
  [{ set: ["harvest.truncation=2"] }, "must be at least 4"],
  [{ set: ["storage.workingStock=0.1"] }, "no effect without storage.convenience"],
  [{ set: ["storage.cost=0.01"], relativeCost: "estimate" }, "storage.cost is given twice"],
  [{ set: ["storage.cost=80"] }, "storage.cost is a share of the price level"],
  [{ set: ["storage.convenience=80"] }, "storage.convenience is a share of the price level"],
  [{ set: ["demand.from=linear"] }, "Did you mean demand.form?"],
  [{ set: "demand.form=linear" }, "must be a list"],
])("%j is refused", async (settings, message) => {
  await expect(fit({ prices: problemWith({}).prices, rates: 1.02, ...settings })).rejects.toThrow(message);
});
