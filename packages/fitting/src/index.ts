export type { FitDocument } from "./document.ts";
export type { Findings } from "./findings.ts";
export { type FitOptions, fit } from "./fit.ts";
export { type Flag, repeatedPriceFlags } from "./flags.ts";
export type { ForecastDocument, ForecastResult } from "./forecast/document.ts";
export { type ForecastOptions, forecast } from "./forecast/forecast.ts";
export { outlookTable } from "./forecast/outlook-table.ts";
export { type Refit, type RefitOutcome, scoreRefit, scoreTable } from "./forecast/refit.ts";
export { reportForecast } from "./forecast/report.ts";
export { type ForecastSample, type ForecastSettings, forecastSample } from "./forecast/sample.ts";
export { summariseForecast, type WordedTable } from "./forecast/summary.ts";
export { type History, impliedHistory } from "./history.ts";
export { type HistoryRow, historyTable } from "./history-table.ts";
export { type Estimate, type Maximum, maximumOf } from "./maximum.ts";
export { isOutside, rejectionLevel } from "./misfit.ts";
export type { MomentName } from "./moment-comparison.ts";
export type { ParameterName } from "./parameters.ts";
export { checkProblem, type FitProblem, type Setting } from "./problem.ts";
export { type FitResult, type Judgement, judgeFit, reportFit } from "./report.ts";
export { diagnoseResiduals } from "./residuals.ts";
export {
  defaultSettings,
  type FitData,
  type FitSample,
  type FitSettings,
  fitSample,
  type NamedProblem,
  problemsOf,
  type SampleLabels,
} from "./sample.ts";
export { type Step, search, searchSteps, takeStep } from "./search.ts";
export { unitOf } from "./sentences.ts";
export { maximise } from "./simplex.ts";
export { searchFrom } from "./starts.ts";
export { drawStudents } from "./student.ts";
export { type Summary, summarise } from "./summary.ts";
export { type Track, trackOf } from "./tracks.ts";
export { momentLabels, parameterLabels, residualsName, rounded } from "./wording.ts";
