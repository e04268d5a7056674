import type { CalibratedModel } from "../model/calibrated-model.ts";
import { detrended } from "../regressions/detrended.ts";
import { type Estimates, estimatesOf } from "../regressions/estimates.ts";
import type { CalibrationSample, MarketLabels } from "../sample/sample.ts";
import { type CalibrationFlag, modelFlags, regressionFlags } from "./flags.ts";
import { historyOf, type MarketYear } from "./history.ts";
import { type Sensitivity, sensitivityOf } from "./sensitivity.ts";

/** Everything that a calibration found, as it is stored and printed. */
export interface Calibration extends MarketLabels, Estimates, Omit<CalibratedModel, "problems"> {
  /** The version of this format. */
  version: 1;
  /** The first marketing year, by the calendar year in which it starts. */
  from: number;
  /** The last marketing year. */
  to: number;
  /** The first month of the marketing year. Null if there was one price for each year. */
  yearStarts: number | null;
  /** The answer under other trends, and other months for the price. */
  sensitivity: Sensitivity;
  /** The data, year by year. */
  history: MarketYear[];
  /** Reasons to doubt the estimates or the scenario. */
  flags: CalibrationFlag[];
  /** Doubts about the data. */
  warnings: string[];
}

export function reportCalibration(sample: CalibrationSample, model: CalibratedModel): Calibration {
  const { labels, sheet, from, yearStarts, warnings } = sample;
  const { scenario, refined, checks } = model;
  const estimates = estimatesOf(detrended(sheet));
  return {
    version: 1,
    ...labels,
    from,
    to: from + sheet.prices.length - 1,
    yearStarts,
    ...estimates,
    // A scenario's name has a limit.
    scenario: scenario && { ...scenario, name: labels.name.slice(0, 200) },
    refined,
    checks,
    sensitivity: sensitivityOf(sample),
    history: historyOf(sample),
    flags: [...regressionFlags(sheet, estimates), ...modelFlags(sheet, estimates, model)],
    warnings,
  };
}
