export {
  type Baselines,
  compareWithBaselines,
  expectedLogAhead,
  fitAutoregression,
  leastScale,
} from "./diagnostics/baselines.ts";
export {
  beyondChain,
  chainFlags,
  estimateFlags,
  type Flag,
  repeatedPriceFlags,
  searchFlags,
} from "./diagnostics/flags.ts";
export { isOutside, rejectionThreshold } from "./diagnostics/misfit.ts";
export { type MomentName, momentLabels } from "./diagnostics/moment-comparison.ts";
export { diagnoseResiduals, residualsName } from "./diagnostics/residuals.ts";
export { type FitOptions, fit } from "./fit.ts";
export { type History, impliedHistory } from "./likelihood/history.ts";
export { LevelFilter } from "./likelihood/level-filter.ts";
export { observedStates } from "./likelihood/observed-states.ts";
export { rounded, tenths } from "./number-text.ts";
export {
  type FitProblem,
  type FitSpecification,
  type FittedModel,
  type Observations,
  observationRange,
  rateMoves,
  withRateProcess,
} from "./problem/problem.ts";
export { checkSettings, type FitSettings, modelDefaults } from "./problem/settings.ts";
export { fitSolver } from "./problem/solver.ts";
export { specificationOf } from "./problem/specification.ts";
export { type StochasticTrend, stochasticTrendOf } from "./problem/trend.ts";
export { type Diagnosis, diagnoseFit } from "./report/diagnosis.ts";
export type { FitDocument, FitResult } from "./report/document.ts";
export { fittedScenario } from "./report/fitted-scenario.ts";
export { type HistoryRow, historyTable } from "./report/history-table.ts";
export { reportFit } from "./report/report.ts";
export { baselineSentences, fixedKeyNotes, sampleSentence, unitOf } from "./report/sentences.ts";
export { type Summary, summarise } from "./report/summary.ts";
export { checkDeflator } from "./sample/data-warnings.ts";
export { parseEnd } from "./sample/periods.ts";
export { type DataOptions, dataDefaults, plainData } from "./sample/plain-data.ts";
export { expectedRateProcess } from "./sample/rate-process.ts";
export {
  type FitData,
  type FitSample,
  fitSample,
  type NamedProblem,
  problemsOf,
  type SampleLabels,
} from "./sample/sample.ts";
export { coarsened, knownBy, refined, type TimeSeries, timeSeriesOf } from "./sample/time-series.ts";
export { maximiseByBhhh } from "./search/bhhh.ts";
export type { Evaluations } from "./search/evaluations.ts";
export { atLevel, type Estimate, elasticityEnds, type Maximum, maximumOf } from "./search/maximum.ts";
export { maximiseByNelderMead } from "./search/nelder-mead.ts";
export type { Progress } from "./search/objective.ts";
export { type ParameterName, parameterLabels } from "./search/parameters.ts";
export { type Step, search, searchSteps, takeStep } from "./search/search.ts";
export { searchFrom } from "./search/starts.ts";
