export type { FitDocument } from "./document.ts";
export type { Findings } from "./findings.ts";
export { type FitOptions, fit } from "./fit.ts";
export { type Flag, repeatedPriceFlags } from "./flags.ts";
export { type History, impliedHistory } from "./history.ts";
export { type HistoryRow, historyTable } from "./history-table.ts";
export { type Estimate, type Maximum, maximumOf } from "./maximum.ts";
export { isOutside, rejectionLevel } from "./misfit.ts";
export type { MomentName } from "./moment-comparison.ts";
export type { ParameterName } from "./parameters.ts";
export { type PeriodsPerYear, resampled, type Track, trackOf } from "./periods.ts";
export { checkProblem, type FitProblem, type Setting } from "./problem.ts";
export { type FitResult, type Judgement, judgeFit, reportFit } from "./report.ts";
export { diagnoseResiduals } from "./residuals.ts";
export {
  defaultSettings,
  type FitSample,
  type FitSettings,
  fitSample,
  type NamedProblem,
  problemsOf,
} from "./sample.ts";
export { type Step, search, searchSteps, takeStep } from "./search.ts";
export { maximise } from "./simplex.ts";
export { searchFrom } from "./starts.ts";
export { type Summary, summarise } from "./summary.ts";
export { momentLabels, parameterLabels, rounded } from "./wording.ts";
