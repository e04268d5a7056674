import { valueAt, withValues } from "./assignment.ts";
import { declaredKeys, type Scenario } from "./scenario.ts";

/** The same economy with every price multiplied by a factor. Its quantities do not change. */
export function withPricesTimes(scenario: Scenario, factor: number): Scenario {
  const scaled = [...declaredKeys].flatMap(([key, { unit }]) => {
    const value = valueAt(scenario, key);
    const isPrice = unit === "price" || unit === "price a period";
    return isPrice && typeof value === "number" ? [[key, factor * value]] : [];
  });
  return withValues(scenario, Object.fromEntries(scaled));
}
