import { declaredKeys, type Key, type KeyUnit, type Scenario, valueAt } from "@carryover/scenario";
import type { NumberParameter, Parameter } from "./parameter.ts";

const powerOfTen = (size: number): number => 10 ** Math.round(Math.log10(size));
const quantityScale = ({ harvest }: Scenario): number => powerOfTen(harvest.mean);

/** How a number in each unit is shown. One in any other is shown as it is stored. */
const displays: Partial<Record<KeyUnit, Partial<NumberParameter>>> = {
  share: { unit: "%", stored: "share" },
  "share a period": { unit: "% a {period}", stored: "share" },
  "gross rate": { unit: "% a year", stored: "gross" },
  "rate spread": { unit: "points", stored: "share" },
  price: { scale: ({ demand }) => Number(demand.price.toPrecision(2)) },
  "price a period": { unit: "per {period}", scale: ({ demand }) => powerOfTen(demand.price) },
  quantity: { scale: quantityScale },
};

/** By key or by section, the ways in which a control depends on the rest of the scenario. */
const dependences: Record<string, Pick<NumberParameter, "applies" | "scale" | "unset">> = {
  rate: { applies: ({ chain }) => !chain },
  "activity.exposure": { applies: ({ chain }) => !chain || chain.activity !== undefined },
  "harvest.cv": { applies: ({ harvest }) => harvest.distribution !== "discrete" },
  "harvest.seasons": { applies: ({ periodsPerYear }) => periodsPerYear === 4 },
  "storage.workingStock": { unset: ({ harvest }) => harvest.mean / 10 },
  "storage.capacity": {
    scale: (scenario) => quantityScale(scenario) * Math.max(...(scenario.harvest.seasons ?? [1])),
  },
};

function parametersOf([key, { control, description, unit, whenAbsent, needs }]: [string, Key]): Parameter[] {
  if (!control) return [];
  const isLimit = whenAbsent === Infinity;
  return [
    {
      key,
      unit: "",
      ...control,
      explanation: `${control.explanation ?? description}${isLimit ? " Clear it for no limit." : ""}`,
      isLimit,
      unset: typeof whenAbsent === "number" && !isLimit ? () => whenAbsent : undefined,
      applies: (scenario) => !needs || Boolean(valueAt(scenario, needs)),
      ...(unit && displays[unit]),
      ...(dependences[key] ?? dependences[key.split(".")[0]]),
    },
  ];
}

/** A control for each key of a scenario that declares one. */
export const keyParameters: Parameter[] = [...declaredKeys].flatMap(parametersOf);
