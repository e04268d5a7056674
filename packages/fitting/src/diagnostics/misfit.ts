import { rounded } from "../number-text.ts";
import type { Flag } from "./flags.ts";
import { type MomentComparison, type MomentName, momentLabels } from "./moment-comparison.ts";
import type { ResidualDiagnostics } from "./residuals.ts";

/** The p-value below which a test of the residuals counts against the model. There are four, so it is strict. */
export const rejectionThreshold = 0.01;

export const isOutside = ({ data, lower, upper }: MomentComparison): boolean => data < lower || data > upper;

export function momentFlags(moments: Record<MomentName, MomentComparison>): Flag[] {
  const missed = (Object.keys(moments) as MomentName[]).filter((name) => isOutside(moments[name]));
  const tooPersistent = missed.filter(
    (name) => name.startsWith("autocorrelation") && moments[name].data > moments[name].upper,
  );
  const described = (name: MomentName): string => {
    const { data, lower, upper } = moments[name];
    return `the ${momentLabels[name]} is ${rounded(data)} in the data, and ${rounded(lower)} to ${rounded(upper)} in 95% of the model's samples`;
  };
  const others = missed.filter((name) => !tooPersistent.includes(name));
  const flags: Flag[] = [];
  if (tooPersistent.length > 0) {
    const message = `Prices are more persistent than the model can make them: ${described(tooPersistent[0])}. Storage models with independent harvests are known to fail so.`;
    flags.push({ kind: "persistence", message });
  }
  if (others.length > 0) {
    const message = `The model misses the shape of prices: ${others.map(described).join("; ")}.`;
    flags.push({ kind: "moments", message });
  }
  return flags;
}

/** @param name is what the residuals are, in the plural. */
export function residualFlags(residuals: ResidualDiagnostics, name: string, mayBeAveraged: boolean): Flag[] {
  const { pValues, autocorrelations, mean, skewness, excessKurtosis } = residuals;
  const averaging =
    mayBeAveraged && autocorrelations[0] > 0.1
      ? " Averaging a persistent price over each period can alone give 0.25 at lag 1."
      : "";
  const failures: Record<keyof typeof pValues, string> = {
    mean: `The ${name} are off centre: their mean is ${rounded(mean, 2)} standard deviations, not 0.`,
    independence: `The ${name} are not independent, as the model assumes: their autocorrelations at lags 1 to 4 are ${autocorrelations
      .slice(0, 4)
      .map((value) => rounded(value, 2))
      .join(", ")}.${averaging}`,
    constantVariance: `Large deviations of the ${name} come in clusters, which the model does not allow for.`,
    normality: `The ${name} are not normal: their skewness is ${rounded(skewness, 2)} and their excess kurtosis ${rounded(excessKurtosis, 2)}.`,
  };
  return (Object.keys(pValues) as (keyof typeof pValues)[])
    .filter((test) => pValues[test] < rejectionThreshold)
    .map((test) => ({ kind: "residuals", message: failures[test] }));
}
