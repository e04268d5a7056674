// Every run loads this, so the parsers of CSV, workbooks and zips are imported only when a file needs them.
export {
  type BalanceFile,
  type FoundLine,
  type LineSelection,
  openBalanceFile,
} from "./balances/balance-file.ts";
export type { BalanceLine } from "./balances/usual-names.ts";
export { fredNotice } from "./fred/connection.ts";
export { type FetchedSeries, type FetchOptions, fetchSeries } from "./fred/fetch-series.ts";
export { isRecorded } from "./fred/record.ts";
export { readInputFile } from "./input-file.ts";
export { type Inspection, inspectFile } from "./inspect.ts";
export { limits } from "./limits.ts";
export { onCalendar } from "./on-calendar.ts";
export { gapWarnings, type PeriodMeans, periodValues, quarterlyMeans } from "./period-means.ts";
export { checkSeries } from "./rates/plausibility.ts";
export {
  inputTables,
  type QuarterlyInput,
  readQuarterlyInput,
  roles,
  seriesFromTables,
} from "./rates/quarterly-input.ts";
export { grossRealRates } from "./rates/real-rates.ts";
export type { ReadOptions, Selection } from "./read/options.ts";
export { type ListedSeries, readEverySeries, readSeries } from "./read/read-series.ts";
export { type Frequency, readingOf, type Series, type SeriesId, seriesIds } from "./series.ts";
export { findSeriesFiles, type SeriesFiles } from "./series-files.ts";
export { formatShipped, readShipped } from "./shipped.ts";
export { stepMeans } from "./steps.ts";
