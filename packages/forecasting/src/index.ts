export { type ForecasterRecord, type HorizonRecord, trackRecord } from "./backtest/record.ts";
export { type BacktestWindow, type ScoreRow, scoreTable, scoreWindow } from "./backtest/scores.ts";
export { priceQuantile } from "./densities.ts";
export type { ForecastDocument, ForecastResult } from "./forecast/document.ts";
export { type ForecastOptions, forecast } from "./forecast/forecast.ts";
export { joinRefits, type Refit, scoreRefit } from "./forecast/refit.ts";
export { reportForecast } from "./forecast/report.ts";
export { type ForecastSample, type ForecastSettings, forecastSample } from "./forecast/sample.ts";
export { summariseForecast } from "./forecast/summary.ts";
export { forecastTable } from "./forecast/table.ts";
export type { Density, Forecaster, PriceHistory } from "./forecaster.ts";
export { rivals } from "./forecasters/rivals.ts";
export { storageForecaster } from "./forecasters/storage-model.ts";
export type {
  CommodityOutlook,
  OutlookDocument,
  OutlookRecord,
  OutlookResult,
  SetAside,
} from "./outlook/document.ts";
export { type OutlookOptions, outlook } from "./outlook/outlook.ts";
export { type Overview, summariseOutlooks } from "./outlook/overview.ts";
export { outlookForecasters, scoreMonths } from "./outlook/record.ts";
export { reportOutlook } from "./outlook/report.ts";
export { lastMonthOf, type OutlookData, type OutlookSample, outlookSample } from "./outlook/sample.ts";
export { checkOutlookSettings, type OutlookSettings } from "./outlook/settings.ts";
export { outlookDocument, reasonFor, setAsideWarning, summariseOutlook } from "./outlook/summary.ts";
export { outlookTable, recordTable } from "./outlook/tables.ts";
export type { Percentile } from "./percentiles.ts";
export { shippedCoefficients } from "./regression/coefficients.ts";
export { estimateCoefficients, type MonthlyPrices } from "./regression/estimate.ts";
export { Predictor } from "./storage/predictor.ts";
export { project, rateShifts } from "./storage/projection.ts";
