import { parseScenario } from "@carryover/scenario";
import fc from "fast-check";
import { expect, test } from "vitest";
import { changed, defaultSetup, fromHash, scenarioFileText, toHash } from "../src/index.ts";

const rate = { mean: 1.01, persistence: 0.9, sd: 0.02 };
const within = (min, max) => fc.double({ min, max, noNaN: true }).map(String);
const start = fc.oneof(
  fc.constant("mean"),
  within(0.1, 99.9).map((text) => `${text}%`),
);
const setups = fc
  .record(
    {
      name: fc.string({ unit: "binary", maxLength: 40 }),
      "storage.depreciation": within(0, 1),
      "demand.form": fc.constantFrom("linear", "isoelastic"),
      "rate.mean": within(0.9, 1.1),
      "numerics.gridPoints": fc.constant("50"),
      "discountShock.values": fc.constant("[0.99, 1e-7]"),
      shock: within(-500, -1e-9),
      availability: start,
      rate: start,
    },
    { requiredKeys: [] },
  )
  .map((changes) => changed(defaultSetup(rate), Object.entries(changes)));

test("a link gives back the current and pinned setups, even on a page built from other data", () => {
  const states = fc.record({ current: setups, pinned: fc.option(setups, { nil: undefined }) });
  const otherRate = { mean: 1.05, persistence: 0.5, sd: 0.01 };
  fc.assert(
    fc.property(states, (state) => {
      expect(fromHash(new URL(`file:///page${toHash(state)}`).hash, otherRate)).toEqual(state);
    }),
    { seed: 1 },
  );
});

test("the downloaded file reads back as the same scenario", () => {
  fc.assert(
    fc.property(setups, (setup) => {
      expect(parseScenario(scenarioFileText(setup))).toEqual(setup.scenario);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("a link can hold a chain of one's own", () => {
  const scenario = parseScenario("[chain]\ntransition = [[0.9, 0.1], [0.2, 0.8]]\nrate = [0.99, 1.05]");
  const current = { ...defaultSetup(), scenario };
  expect(fromHash(toHash({ current }), rate).current).toEqual(current);
});

test("a link of the first release opens whole", () => {
  const hash =
    "#v=1&name=Tin+%26+co&storage.cost=0.01&availability=25%25&rate.mean=1.02&pin.demand.form=isoelastic&pin.shock=-50";
  expect(fromHash(hash, rate)).toMatchObject({
    current: {
      scenario: {
        name: "Tin & co",
        storage: { cost: 0.01, depreciation: 0.02 },
        rate: { mean: 1.02, states: 101 },
      },
      experiment: { shock: 100, availability: "25%", rate: "mean", horizon: 16 },
    },
    pinned: { scenario: { demand: { form: "isoelastic", elasticity: -0.06 } }, experiment: { shock: -50 } },
  });
});

test("keys that a link leaves out take the page's defaults", () => {
  expect(fromHash("", rate)).toEqual({ current: defaultSetup(rate) });
  const { scenario, experiment } = fromHash("#storage.cost=0.01&rate=25%", rate).current;
  expect([scenario.storage.cost, scenario.rate.mean, experiment.rate]).toEqual([0.01, 1.01, "25%"]);
});

test.each([
  ["#v=2", "reads links with v=1"],
  ["#storage.cots=1", "Did you mean storage.cost?"],
  ["#storage.cost=", "storage.cost must be a number"],
  ["#pin.storage.cost=-1", "storage.cost must be a number, at least 0"],
  ["#__proto__.polluted=1", "Unknown key"],
  ["#shock=%E0%A4", "shock must be a number"],
  ["#horizon=1e9", "at most 200"],
  ["#rate=25%25;ls", "rate must be mean or a percentile"],
  ["#availability=100%25", "below 100"],
  [`#name=${"x".repeat(50_000)}`, "at most 50000 characters"],
])("damaged link %# is refused with its cause", (hash, cause) => {
  expect(() => fromHash(hash, rate)).toThrow(cause);
});
