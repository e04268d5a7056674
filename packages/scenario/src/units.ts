import { valueAt, withValues } from "./assignment.ts";
import type { KeyUnit } from "./declaration.ts";
import { declaredKeys, type Scenario } from "./scenario.ts";

function withUnitsTimes(scenario: Scenario, units: KeyUnit[], factor: number): Scenario {
  const scaled = [...declaredKeys].flatMap(([key, { unit }]) => {
    const value = valueAt(scenario, key) as number | number[] | undefined;
    if (value === undefined || !unit || !units.includes(unit)) return [];
    return [[key, Array.isArray(value) ? value.map((one) => factor * one) : factor * value]];
  });
  return withValues(scenario, Object.fromEntries(scaled));
}

/** The same economy with every price multiplied by a factor. Its quantities do not change. */
export const withPricesTimes = (scenario: Scenario, factor: number): Scenario =>
  withUnitsTimes(scenario, ["price", "price a period"], factor);

/** The same economy with every quantity multiplied by a factor. Its prices do not change. */
export const withQuantitiesTimes = (scenario: Scenario, factor: number): Scenario =>
  withUnitsTimes(scenario, ["quantity"], factor);
