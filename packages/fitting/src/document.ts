import type { FitProblem } from "./problem.ts";
import type { FitReport } from "./report.ts";

/** Where a problem's numbers came from, in words. */
export interface SampleLabels {
  name: string;
  source: string;
  /** How prices were made real, such as "deflated by the CPI to prices of 2025Q3". */
  deflation: string;
  /** Where the rate came from. */
  rateSource: string;
  /** Such as `1962Q1`, or `1962` for a year. */
  periods: string[];
}

/** A fit as it is stored and printed. */
export interface FitDocument extends Omit<FitReport, "history">, Omit<SampleLabels, "periods"> {
  version: 1;
  from: string;
  to: string;
  observations: number;
  frequency: "quarterly" | "annual";
  trend: FitProblem["trend"];
  /** What the reader must know to use the estimates. */
  notes: string[];
}

export function fitDocument(
  problem: FitProblem,
  { periods, ...labels }: SampleLabels,
  { history: _, ...report }: FitReport,
): FitDocument {
  return {
    version: 1,
    ...labels,
    from: periods[0],
    to: periods[periods.length - 1],
    observations: periods.length,
    frequency: problem.periodsPerYear === 1 ? "annual" : "quarterly",
    trend: problem.trend,
    ...report,
    scenario: { ...report.scenario, name: labels.name },
    notes: [
      `The harvest's cv is fixed at ${problem.cv}, because prices cannot identify it (appendix D of the paper): they reveal only cv/λ. With twice the cv, the elasticity, the exposure and the stocks would be twice as large.`,
      "The intervals are profile-likelihood intervals at a nominal 95%. Because the likelihood has jumps they can cover less often even when the model is true, and they make no allowance for misfit.",
    ],
  };
}
