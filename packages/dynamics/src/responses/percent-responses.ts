import { closingSeason, type StorageModel, stockScale, usualPrice } from "@carryover/model";
import type { Equilibrium } from "@carryover/solver";
import { listed } from "@carryover/text";
import type { MarketPaths, Paths, ResponseVariable } from "./response-problem.ts";

/** For each variable that has any, some periods since the shock. */
export type PeriodsByVariable = Partial<Record<ResponseVariable, number[]>>;

export interface PercentResponses {
  percents: Paths & MarketPaths;
  tinyBaseline: PeriodsByVariable;
  warnings: string[];
}

/** The level of a variable under which a percentage of it says little, given the baseline price of that period. */
export function tinyLevel(model: StorageModel, variable: ResponseVariable, price: number): number {
  if (variable === "price") return 0.01 * usualPrice(model);
  // A volatility of 1% of the price, at an annual rate.
  if (variable === "volatility") return (0.01 * price) / Math.sqrt(model.periodsPerYear);
  return 0.05 * stockScale(model);
}

/** "plannedOutput" as "planned output". */
const inWords = (variable: string): string =>
  variable.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`);

export function tinyBaselineWarnings(tinyBaseline: PeriodsByVariable): string[] {
  const parts = Object.entries(tinyBaseline).map(([variable, periods]) => {
    return `${inWords(variable)} in period${periods.length > 1 ? "s" : ""} ${listed(periods.map(String), 5)}`;
  });
  if (parts.length === 0) return [];
  return [
    `The baseline is almost nothing for ${parts.join("; and for ")}. A percentage of it is not a result: compare the levels instead.`,
  ];
}

/** 100 · (shocked/baseline − 1) for each variable, with where that is of little meaning. */
export function percentResponses(
  equilibrium: Equilibrium,
  startState: number,
  [baseline, shocked]: (Paths & MarketPaths)[],
): PercentResponses {
  const { model } = equilibrium;
  const tinyBaseline: PeriodsByVariable = {};
  const warnings = new Set<string>();
  const percents = { ...baseline };
  for (const [variable, path] of Object.entries(baseline) as [ResponseVariable, number[]][]) {
    const [unit, unitName] =
      variable === "price" || variable === "volatility"
        ? [equilibrium.thresholdPrice(startState, closingSeason(model) + 1), "the threshold price"]
        : [model.harvest.mean, "the mean harvest"];
    const noise = 1e-7 * Math.abs(unit);
    const tiny = [...path.keys()].filter(
      (t) => path[t] > noise && path[t] < tinyLevel(model, variable, baseline.price[t]),
    );
    if (tiny.length > 0) tinyBaseline[variable] = tiny;
    percents[variable] = path.map((base, period) => {
      const change = (shocked[variable] as number[])[period] - base;
      if (base > noise) return (100 * change) / base;
      if (Math.abs(change) <= noise) return 0;
      warnings.add(`Where baseline ${inWords(variable)} is zero, its response is in percent of ${unitName}.`);
      return (100 * change) / (unit || 1);
    });
  }
  return { percents, tinyBaseline, warnings: [...warnings] };
}

/** A response with nothing in the periods where its baseline is tiny, as a table or a chart should show it. */
export const withoutTiny = (path: number[], tinyPeriods: number[] = []): (number | null)[] =>
  path.map((percent, period) => (tinyPeriods.includes(period) ? null : percent));
