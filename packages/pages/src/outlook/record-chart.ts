import type { OutlookResult } from "@carryover/forecasting";
import { bandChart, type Spec } from "@carryover/reporting";
import { bandsOf, dated, priceAxis } from "../forecast/charts.ts";

/** The bands that were given for each quarter's end at one horizon, and the prices that came. */
export function recordChart({ pastBands, unit }: OutlookResult, months: number): Spec {
  const shown = pastBands.filter((band) => band.months === months);
  return bandChart({
    periods: dated(shown.map(({ period }) => period)),
    axisTitle: priceAxis(unit),
    lines: [{ label: "Outcome", values: shown.map(({ outcome }) => outcome) }],
    bands: bandsOf((percentile) => shown.map(({ quantiles }) => quantiles[percentile])),
    height: 240,
  });
}
