import { type Definition, select } from "./definition.ts";

const checks = (meaning: string, verdict: string): Definition =>
  select(meaning, "count(*)", `ledger WHERE verdict = '${verdict}'`);

/** A setting is shown as it was given. */
const setting = (meaning: string, key: string): Definition =>
  select(meaning, "value", `settings WHERE key = '${key}'`);

const estimate = (meaning: string, value: string, decimals = 0, variant = "baseline"): Definition =>
  select(meaning, value, `estimates WHERE variant = '${variant}'`, decimals);

const sample = "real_rate WHERE in_sample";

/** The verdict, the settings, the estimate and the pipeline. */
export const setupNumbers = {
  Checks: select("Published numbers and claims checked", "count(*)", "ledger"),
  Reproduced: checks("Checks reproduced", "reproduced"),
  Discrepancies: checks("Documented discrepancies", "discrepancy"),
  Failed: checks("Checks failed", "failed"),
  NotComparable: checks("Checks not comparable", "not-comparable"),

  Depreciation: setting("Central depreciation δ", "storage.depreciation"),
  Elasticity: setting("Central demand elasticity λ", "demand.elasticity"),
  Exposure: setting("Central demand exposure α", "activity.exposure"),
  Paths: select(
    "Simulated paths for each curve",
    "value::INTEGER",
    "settings WHERE key = 'simulation.paths'",
  ),

  SampleStart: estimate("First quarter of the sample", "first_quarter"),
  SampleEnd: estimate("Last quarter of the sample", "last_quarter"),
  Observations: estimate("Quarters in the sample", "observations"),
  RateMean: estimate("Mean gross annual real rate μ", "mean", 4),
  RateMeanPercent: estimate("Mean real rate, percent a year", "100 * (mean - 1)", 2),
  RateMeanErrorPercent: estimate("Standard error of the mean real rate, points", "100 * mean_se", 2),
  RatePersistence: estimate("Persistence ρ of the real rate", "persistence", 4),
  RateSd: estimate("Standard deviation σ of the real rate", "sd", 4),
  RateHighest: select("Highest real rate in the sample, percent", "max(real_rate)", sample, 1),
  RateHighestQuarter: select("Quarter of the highest real rate", "arg_max(quarter, real_rate)", sample),
  RateLowest: select("Lowest real rate in the sample, percent", "min(real_rate)", sample, 1),
  RateLowestQuarter: select("Quarter of the lowest real rate", "arg_min(quarter, real_rate)", sample),
  ActivityPersistence: select("Persistence of activity", "persistence", "activity_calibration", 2),
  ActivitySensitivity: select("Sensitivity γ of activity", "sensitivity", "activity_calibration", 2),
  LatestEnd: estimate("Last quarter of the latest sample", "last_quarter", 0, "latest"),
  LatestMeanPercent: estimate(
    "Mean real rate in the latest sample, percent",
    "100 * (mean - 1)",
    2,
    "latest",
  ),

  Stages: select("Stages of the pipeline", "count(DISTINCT stage)", "stage_graph"),
  StageKinds: select("Kinds of stage", "count(DISTINCT split_part(stage, ':', 1))", "stage_graph"),
};
