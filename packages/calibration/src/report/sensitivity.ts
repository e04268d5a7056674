import type { BalanceSheet } from "../balance-sheet.ts";
import { detrended, usualKnots } from "../regressions/detrended.ts";
import { type Estimates, estimatesOf } from "../regressions/estimates.ts";
import { type PriceWindow, usualWindow } from "../sample/price-window.ts";
import type { CalibrationSample } from "../sample/sample.ts";

/** The estimates under another choice of trend or of prices. */
export interface Variant extends Pick<Estimates, "elasticity" | "effect"> {
  /** The number of knots in the trend's spline. */
  knots: number;
  /** The first and last month of the prices, counted from the marketing year's first. Null for yearly prices. */
  window: PriceWindow | null;
  /** Whether the main answer uses this variant. */
  isUsual: boolean;
}

/** How the answer moves with the number of knots, and with the window of the prices. */
export interface Sensitivity {
  knots: Variant[];
  windows: Variant[];
}

export function sensitivityOf({ sheet, yearStarts, otherPrices }: CalibrationSample): Sensitivity {
  const usual = usualKnots(sheet.prices.length);
  const own = yearStarts === null ? null : usualWindow;
  function variant(varied: BalanceSheet, knots: number, window: PriceWindow | null): Variant {
    const { elasticity, effect } = estimatesOf(detrended(varied, knots));
    return { knots, window, isUsual: knots === usual && window === own, elasticity, effect };
  }
  const counts = new Set([Math.ceil(usual / 2), ...[-2, -1, 0, 1, 2].map((change) => usual + change)]);
  const windows = otherPrices.map(({ window, prices }) => {
    const [production, stocks] = [sheet.production, sheet.stocks].map((line) => line.slice(0, prices.length));
    return variant({ production, stocks, area: sheet.area?.slice(0, prices.length), prices }, usual, window);
  });
  return {
    knots: [...counts].sort((a, b) => a - b).map((knots) => variant(sheet, knots, own)),
    windows: own ? [variant(sheet, usual, own), ...windows] : [],
  };
}
