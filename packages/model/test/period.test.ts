// The plain equations that the kernels are tested against, on cases worked out on paper.
import { constantRate } from "@carryover/discretization";
import { expect, test } from "vitest";
import {
  arbitrageBounds,
  availabilityOf,
  consumptionAt,
  linearDemand,
  plannedScale,
  priceOf,
  stockValue,
  storageModel,
  truncatedNormal,
} from "../src/index.ts";

/** Half of a stock survives a year, at a rate of 25%. Demand is P = 3 − 2C. */
const market = (features = {}) =>
  storageModel({
    demand: linearDemand({ elasticity: -0.5 }),
    harvest: truncatedNormal({ cv: 0.05 }),
    rates: constantRate(1.25),
    periodsPerYear: 1,
    depreciation: Math.LN2,
    cost: 0.1,
    ...features,
  });

test("a stock loses its decay in the accounts, and its decay and its cost in value", () => {
  expect(availabilityOf(market(), 0.4, 0.9, 0)).toBeCloseTo(1.1, 12);
  expect(stockValue(market(), 0.4, 2)).toBeCloseTo(0.9, 12);
});

test("demand and its inverse agree, and a glut beyond satiation has no price", () => {
  expect(priceOf(market(), 0.75)).toBeCloseTo(1.5, 12);
  expect(consumptionAt(market(), 1.5)).toBeCloseTo(0.75, 12);
  expect(priceOf(market(), 2)).toBe(0);
});

test.each([
  ["nothing is stored", 0, [0.9, Infinity]],
  ["the agency has room", 0.1, [0.9, 0.9]],
  ["the agency is just full", 0.2, [0.7, 0.9]],
  ["private storers hold the last unit", 0.3, [0.7, 0.7]],
  ["storage is full", 0.5, [0, 0.7]],
])("with a floor of 0.9 and a value of 0.7, arbitrage bounds the price where %s", (_, stock, bounds) => {
  const model = market({ capacity: 0.5, policy: { floor: 0.9, capacity: 0.2 } });
  expect(arbitrageBounds(model, stock, 0.7, 1e-9)).toEqual(bounds);
});

test("planters plan the usual harvest at the usual revenue, and twice as much at four times that with η = ½", () => {
  const model = market({ supply: { elasticity: 0.5 } });
  expect(plannedScale(model, 0.8)).toBeCloseTo(1, 12);
  expect(plannedScale(model, 3.2)).toBeCloseTo(2, 12);
  expect(plannedScale(market(), 3.2)).toBe(1);
});
