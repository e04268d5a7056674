import {
  declaredKeys,
  defineScenario,
  formatScenario,
  modelBuilder,
  parseScenario,
  scenarioJsonSchema,
  scenarioKeys,
  scenarioModel,
  solveScenario,
} from "@carryover/scenario";
import { solve } from "@carryover/solver";
import { paperRate } from "@carryover/testing";
import { expect, test } from "vitest";

test("the defaults are the paper's calibration under the precise preset", () => {
  const scenario = parseScenario("");
  expect(scenario).toMatchObject({
    demand: { form: "linear", elasticity: -0.06 },
    storage: { depreciation: 0.02, cost: 0 },
    harvest: { cv: 0.05, truncation: 5 },
    rate: { states: 101, method: "tauchen" },
    activity: { exposure: 0, persistence: 0.52, sensitivity: 0.95 },
    numerics: { preset: "precise" },
  });
  for (const [name, value] of Object.entries(paperRate)) expect(scenario.rate[name]).toBeCloseTo(value, 12);
});

test("TOML, JSON and assignments say the same, whatever the line ends", () => {
  const expected = defineScenario({ storage: { cost: 0.5 }, demand: { form: "isoelastic" } });
  expect(parseScenario('\uFEFF[storage]\rcost = 0.5\r\n[demand]\nform = "isoelastic"')).toEqual(expected);
  expect(
    parseScenario('{"$schema": "x", "storage": {"cost": 0.5}, "demand": {"form": "isoelastic"}}'),
  ).toEqual(expected);
  expect(parseScenario("storage.cost = 9", ["storage.cost=.5", "demand.form=isoelastic"])).toEqual(expected);
});

test("a formatted scenario reads back the same, and its name stays text", () => {
  const own = {
    name: 'Tin"\n[storage]\ncost = 9 # \\',
    harvest: { distribution: "discrete", values: [0.9, 1.1] },
    chain: {
      transition: [
        [0.9, 0.1],
        [0.2, 0.8],
      ],
      discount: [1.001, 0.98],
    },
    discountShock: { values: [0.99, 1.01] },
    numerics: { tolerance: 1e-8 },
  };
  for (const scenario of [defineScenario(), defineScenario(own)])
    expect(parseScenario(formatScenario(scenario))).toEqual(scenario);
});

test("the template shows every key", () => {
  const template = formatScenario(defineScenario());
  for (const key of scenarioKeys())
    expect(template).toMatch(new RegExp(`^(# )?${key.split(".").at(-1)} = `, "m"));
});

test("the shipped JSON Schema is the current one", async () => {
  await expect(`${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../../scenario.schema.json",
  );
});

const absentNumbers = [...declaredKeys].filter(([, { whenAbsent }]) => Number.isFinite(whenAbsent));

test.each(absentNumbers)(
  "leaving out %s is the same as giving the number that it declares",
  async (name, key) => {
    const base = [
      "rate.states=5",
      "rate.sd=0.01",
      ...(key.needs ? [`${key.needs}=${declaredKeys.get(key.needs).example}`] : []),
    ];
    const priceWith = async (...more) =>
      (await solveScenario(defineScenario({}, [...base, ...more]))).price(1.1, 1);
    expect(await priceWith(`${name}=${key.whenAbsent}`)).toBe(await priceWith());
  },
);

test("an error has the keys that it is about, also where the model or the solver finds it", async () => {
  for (const [scenario, options] of [
    [{ chain: { transition: [[1]], rate: [-1] } }, ["chain.rate"]],
    [{ policy: { capacity: 1 } }, ["policy.capacity", "policy.floor"]],
    [{ rate: { sd: 0 }, numerics: { gridMedian: 1e9 } }, ["numerics.gridMedian"]],
  ]) {
    await expect(solveScenario(scenario)).rejects.toMatchObject({ options });
  }
});

test.each([
  ["[storage]\ndepreciaton = 1", 'Unknown key "storage.depreciaton". Did you mean storage.depreciation?'],
  ["elasticity = -0.1", "Did you mean demand.elasticity?"],
  ["[demand]\ncost = 1", "Did you mean storage.cost?"],
  ["[rates]\nsd = 0", "Did you mean rate?"],
  [
    "demand.elasticity = 0.06",
    "must be negative, because demand falls when the price rises; got 0.06. Did you mean -0.06?",
  ],
  ["rate.persistence = 1", "rate.persistence must be a number, above -1 and below 1; got 1."],
  ["rate.states = 1e9", "rate.states must be a whole number, at least 1 and at most 1001"],
  ["storage.cost = nan", "storage.cost must be a number, at least 0; got NaN."],
  ['storage.cost = "0.1"', 'got "0.1"'],
  ['demand.form = "log"', 'must be "linear" or "isoelastic"'],
  ["storage = 3", "storage must be a section"],
  ["\n[storage]\ncost = 0,5", "Line 3 is not valid TOML"],
  ['{"storage": {"cost": 1,}}', "valid JSON"],
  ['{"__proto__": {"a": 1}}', "Unknown key"],
  ["version = 2", "format version 2"],
  ["harvest.values = [1]", 'harvest.distribution = "discrete"'],
  ["rate.sd = 0\nchain.transition = [[1]]\nchain.rate = [1.02]", "rate.sd has no effect"],
  ["chain.rate = [1.02]", "chain.transition must be a list"],
])("%j is refused with its cause", (text, message) => {
  expect(() => parseScenario(text)).toThrow(message);
});

test("a bad assignment is refused", () => {
  expect(() => defineScenario({}, ["storage.cost"])).toThrow("key=value");
  expect(() => defineScenario({}, ["__proto__.polluted=1"])).toThrow("Unknown key");
  expect(() => defineScenario({}, ["storage.cost="])).toThrow('got ""');
});

test("a chain by discount factors is the same model as that chain by rates", async () => {
  const transition = [
    [0.9, 0.1],
    [0.2, 0.8],
  ];
  const byRate = await solveScenario({ chain: { transition, rate: [0.99, 1.05] } });
  const discount = [0.99, 1.05].map((rate) => rate ** -0.25 / 0.98);
  const byDiscount = await solveScenario({
    chain: { transition, discount },
    discountShock: { values: [0.96, 1] },
  });
  expect(byDiscount.price(1.1, 0)).toBeCloseTo(byRate.price(1.1, 0), 8);
});

test("exposure opens the demand channel on the preset's own chain", async () => {
  const sizeOf = async (preset) =>
    (await scenarioModel(defineScenario({ activity: { exposure: 0.2 }, numerics: { preset } }))).rates.size;
  expect(await sizeOf("paper")).toBe(417);
  expect(await sizeOf("precise")).toBeGreaterThan(1000);
});

test("models built in turn share their parts, and are solved to the same bits as when built alone", async () => {
  const changes = [
    "storage.cost=0",
    "storage.cost=0.01",
    "storage.depreciation=0.03",
    "demand.elasticity=-0.1",
    "harvest.cv=0.06",
    "rate.sd=0.02",
    "activity.exposure=0.1",
    "activity.exposure=0.2",
    "storage.cost=0",
  ];
  const [modelOf, models] = [modelBuilder(), []];
  for (const change of changes) {
    const scenario = parseScenario("", ["rate.states=7", change]);
    models.push(await modelOf(scenario));
    expect(solve(models.at(-1)).values, change).toEqual(solve(await scenarioModel(scenario)).values);
  }
  expect(models[1].rates.transition).toBe(models[0].rates.transition);
  expect(models[1].harvest).toBe(models[0].harvest);
});

test("a demand shock that makes a market too large is refused as its model is built, in the solver's own words", async () => {
  const market = {
    demand: { form: "isoelastic", elasticity: -0.2 },
    harvest: { seasons: [4, 0, 0, 0] },
    storage: { cost: 0.02 },
    supply: { elasticity: 0.2 },
    rate: { states: 301 },
  };
  const withShock = (states) => defineScenario({ ...market, demandShock: { sd: 0.02, states } });
  await expect(scenarioModel(withShock(21))).rejects.toThrow(
    /too large: 6321 states.*rate\.states or demandShock\.states/,
  );
  expect((await scenarioModel(withShock(4))).rates.size).toBe(1204);
});
