import { startOfPeriod } from "@carryover/estimation";
import type { ForecastResult, Percentile } from "@carryover/forecasting";
import { bandChart, type Spec } from "@carryover/reporting";

/** The fewest observed periods that are drawn. A longer horizon gets twice its own length. */
const leastShown = 24;

export const dated = (periods: string[]) =>
  periods.map((period) => ({ period, year: startOfPeriod(period) }));

/** A chart takes no text of the user's but a short unit of plain signs. Any other is left to the page around it. */
export const priceAxis = (unit: string | null): string =>
  unit !== null && /^[\p{L}\p{N}\p{Sc} /=.,%-]{1,24}$/u.test(unit) ? `Real price, ${unit}` : "Real price";

export const bandsOf = (valuesAt: (percentile: Percentile) => (number | null)[]) => [
  { label: "90% band", lower: valuesAt("5"), upper: valuesAt("95") },
  { label: "50% band", lower: valuesAt("25"), upper: valuesAt("75") },
];

type Fan = Pick<ForecastResult, "history" | "periods" | "quantiles" | "unit"> &
  Partial<Pick<ForecastResult, "baseline">>;

/** The last prices, and the bands that fan out from the last of them. */
export function fanChart({ history, periods, quantiles, baseline, unit }: Fan): Spec {
  const past = history.slice(-Math.max(leastShown, 2 * periods.length), -1);
  const ahead = (values: number[]): (number | null)[] => [...past.map(() => null), ...values];
  return bandChart({
    periods: dated([...past.map(({ period }) => period), ...periods]),
    axisTitle: priceAxis(unit),
    lines: [
      { label: "Observed", values: history.slice(-1 - past.length).map(({ price }) => price) },
      { label: baseline ? "Median on the rate path" : "Median", values: ahead(quantiles[50]) },
      ...(baseline ? [{ label: "Baseline median", values: ahead(baseline.quantiles[50]) }] : []),
    ],
    bands: bandsOf((percentile) => ahead(quantiles[percentile])),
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
