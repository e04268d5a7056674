import { type Calibration, decimals, type MarketYear } from "@carryover/calibration";
import { type ScatterPanel, type Spec, scatterChart } from "@carryover/reporting";

/** The price against the ratio of stocks to use, with the model's curve if there is one. */
export function stocksToUseChart(title: string, { history, refined, to, units }: Calibration): Spec {
  const points = history.flatMap(({ year, stocks, use, detrendedPrice }) =>
    use === null || detrendedPrice === null
      ? []
      : {
          x: (100 * stocks) / use,
          y: detrendedPrice,
          name: String(year),
          // Two digits are enough within a century.
          label: history.length > 101 ? String(year) : String(year % 100).padStart(2, "0"),
          isEmphasised: year === to,
        },
  );
  const line = refined?.curve.map(({ stocksToUse, price, lower, upper }) => ({
    x: 100 * stocksToUse,
    y: price,
    lower,
    upper,
  }));
  const yTitle = `Real price at the trend of ${to}${units.price ? ` (${units.price})` : ""}`;
  return scatterChart(title, [{ xTitle: "Ending stocks (% of use)", yTitle, points, line }], 380);
}

/** Each regression, with the controls taken out of both axes. */
export function regressionChart(title: string, calibration: Calibration): Spec {
  const { history, storedShare, priceResponse, plantingResponse } = calibration;
  function panel(
    outcome: keyof MarketYear["surprises"],
    subject: string,
    yTitle: string,
    slope: number,
  ): ScatterPanel {
    const points = history.flatMap(({ year, surprises }) => {
      const [x, y] = [surprises.production, surprises[outcome]];
      return x === null || y === null ? [] : { x: 100 * x, y: 100 * y, name: String(year) };
    });
    const ends = [Math.min, Math.max].map((end) => end(...points.map(({ x }) => x)));
    const line = ends.map((x) => ({ x, y: slope * x }));
    return {
      heading: `${subject}: slope ${decimals(slope)}`,
      xTitle: "Harvest surprise (% of trend)",
      yTitle,
      points,
      line,
    };
  }
  const panels = [
    panel("stocks", "Stocks", "Ending stocks (% of trend)", storedShare.value),
    panel("price", "Price", "Price (%)", -priceResponse.value),
    ...(plantingResponse.isAssumed
      ? []
      : [panel("nextArea", "Planting", "Next year's area (%)", plantingResponse.value)]),
  ];
  return scatterChart(title, panels, 200);
}
