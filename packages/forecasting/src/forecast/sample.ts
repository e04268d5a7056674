import { basisPointWarnings, inputError, message, option, requireInRange } from "@carryover/errors";
import { type FitData, type FitSample, type FitSettings, fitSample } from "@carryover/fitting";
import { lastPriceWarnings } from "../last-price.ts";
import { checkedUnit } from "../wording.ts";
import { planRefits, type Refit } from "./refit.ts";

/** What to forecast, and how to fit the model, whose trend is stochastic. */
export interface ForecastSettings extends Omit<FitSettings, "trend"> {
  /** Periods ahead, up to 120. Default 8. */
  horizon?: number;
  /** The rate's gap from its expected path in periods 1, 2 and so on, in basis points. After the last it fades. */
  ratePath?: readonly number[];
  /** Whether to score the forecasts that would have been made in the second half of the sample. It takes minutes. */
  backtest?: boolean;
  /** The unit of the prices, such as `"$/mt"`. It is only a label. */
  unit?: string;
}

export const forecastDefaults = {
  horizon: 8,
  ratePath: undefined,
  backtest: false,
  unit: undefined,
} as const;

const forecastRanges = {
  horizon: { integer: true, min: 1, max: 120 },
  basisPoints: { min: -2000, max: 2000, unit: "basis points" },
} as const;

/** A forecast that is ready for its searches. It is plain JSON. */
export interface ForecastSample extends FitSample {
  unit: string | null;
  horizon: number;
  ratePath: readonly number[] | null;
  backtest: Refit[] | null;
}

function checkRatePath(ratePath: readonly number[], horizon: number, rates: FitData["rates"]): void {
  if (!Array.isArray(ratePath) || ratePath.length === 0)
    throw inputError(message`${option("ratePath")} must be a list of basis points, such as [-50, -100].`);
  for (const step of ratePath)
    requireInRange(message`Each step of ${option("ratePath")}`, step, forecastRanges.basisPoints);
  if (ratePath.length > horizon) {
    throw inputError(
      message`${option("ratePath")} has ${ratePath.length} steps, and the forecast only ${horizon}. Shorten the path, or give a longer ${option("horizon")}.`,
    );
  }
  if (typeof rates === "number") {
    throw inputError(
      message`${option("ratePath")} moves the rate from its expected path, and a constant rate has no process to say how long a move lasts. Give a rate that moves.`,
    );
  }
}

/** Lines the data up as a fit does, but with no rate from after the sample, and checks what is asked. */
export function forecastSample(data: FitData, settings: ForecastSettings): ForecastSample {
  const {
    horizon = forecastDefaults.horizon,
    ratePath,
    backtest = false,
    unit = data.unit,
    ...model
  } = settings;
  requireInRange("horizon", horizon, forecastRanges.horizon);
  if (ratePath !== undefined) checkRatePath(ratePath, horizon, data.rates);
  if (typeof backtest !== "boolean")
    throw inputError(
      message`${option("backtest", "backtest")} must be true or false; got ${JSON.stringify(backtest)}.`,
    );
  const sample = fitSample(
    { ...data, realTimeRates: undefined, withoutHindsight: true, needsLatest: true },
    { ...model, trend: "stochastic" },
  );
  const plan = backtest ? planRefits(data, sample) : null;
  const warnings = [
    ...sample.warnings,
    ...lastPriceWarnings(sample.problem.prices, sample.periods),
    ...basisPointWarnings("ratePath", ratePath ?? []),
  ];
  // Prices that are divided by an index, and not put back in one period's money, have lost their unit.
  const isInUnit = data.deflator?.rebase !== false;
  return {
    ...sample,
    unit: isInUnit ? checkedUnit(unit) : null,
    warnings,
    horizon,
    ratePath: ratePath ?? null,
    backtest: plan,
  };
}
