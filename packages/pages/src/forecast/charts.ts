import { startOfPeriod } from "@carryover/estimation";
import type { ForecastResult } from "@carryover/forecasting";
import { bandChart, type Spec } from "@carryover/reporting";

/** The fewest observed periods that are drawn. A longer horizon gets twice its own length. */
const leastShown = 24;

const dated = (periods: string[]) => periods.map((period) => ({ period, year: startOfPeriod(period) }));

/** The last prices, and the outlook that fans out from the last of them. No text in it is the user's. */
export function fanChart({ history, periods, quantiles, baseline }: ForecastResult): Spec {
  const past = history.slice(-Math.max(leastShown, 2 * periods.length), -1);
  const ahead = (values: number[]): (number | null)[] => [...past.map(() => null), ...values];
  return bandChart({
    periods: dated([...past.map(({ period }) => period), ...periods]),
    axisTitle: "Real price",
    lines: [
      { label: "Observed", values: history.slice(-1 - past.length).map(({ price }) => price) },
      { label: baseline ? "Median on the rate path" : "Median", values: ahead(quantiles[50]) },
      ...(baseline ? [{ label: "Baseline median", values: ahead(baseline.quantiles[50]) }] : []),
    ],
    bands: [
      { label: "90% band", lower: ahead(quantiles[5]), upper: ahead(quantiles[95]) },
      { label: "50% band", lower: ahead(quantiles[25]), upper: ahead(quantiles[75]) },
    ],
    height: 260,
  });
}

export const effectChart = (
  periods: string[],
  { effect, lower, upper }: NonNullable<ForecastResult["ratePath"]>,
): Spec =>
  bandChart({
    periods: dated(periods),
    axisTitle: "Percent",
    zero: true,
    lines: [{ label: "Effect on the mean price", values: effect }],
    bands: [{ label: "Across the elasticity's interval", lower, upper }],
    height: 160,
  });
