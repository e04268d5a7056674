import { defineScenario, solveScenario, withPricesTimes, withQuantitiesTimes } from "@carryover/scenario";
import { expect, test } from "vitest";

test("in another unit of prices a market has proportional prices and the same stocks", async () => {
  const scenario = defineScenario({
    storage: { cost: 0.02, convenience: 0.1 },
    policy: { floor: 0.9, capacity: 0.1 },
    rate: { sd: 0 },
  });
  const [own, other] = [await solveScenario(scenario), await solveScenario(withPricesTimes(scenario, 40))];
  for (const availability of [0.95, 1.05, 1.15, 1.4]) {
    expect(other.price(availability, 0) / own.price(availability, 0)).toBeCloseTo(40, 3);
    expect(other.inventory(availability, 0)).toBeCloseTo(own.inventory(availability, 0), 5);
  }
});

test("in another unit of quantities a market has proportional stocks and the same prices", async () => {
  const scenario = defineScenario({
    storage: { cost: 0.02, convenience: 0.1, workingStock: 0.05 },
    demandShock: { sd: 0.02, states: 3 },
    rate: { sd: 0 },
  });
  const [own, other] = [
    await solveScenario(scenario),
    await solveScenario(withQuantitiesTimes(scenario, 1e9)),
  ];
  for (const availability of [0.95, 1.15, 1.4]) {
    expect(other.price(1e9 * availability, 0)).toBeCloseTo(own.price(availability, 0), 4);
    expect(other.inventory(1e9 * availability, 0) / 1e9).toBeCloseTo(own.inventory(availability, 0), 5);
  }
});
