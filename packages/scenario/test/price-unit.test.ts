import { defineScenario, solveScenario, withPricesTimes } from "@carryover/scenario";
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
