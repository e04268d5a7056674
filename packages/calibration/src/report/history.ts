import { useOf } from "../balance-sheet.ts";
import { priceTrend } from "../model/price-curve.ts";
import { detrended } from "../regressions/detrended.ts";
import { responsesOf } from "../regressions/responses.ts";
import type { CalibrationSample } from "../sample/sample.ts";

/** A marketing year. Whatever needs the year before is null in the first. */
export interface MarketYear {
  year: number;
  production: number;
  stocks: number;
  /** Production less the rise in stocks. */
  use: number | null;
  /** Real. */
  price: number;
  /** The price with its trend moved to that of the last year. */
  detrendedPrice: number | null;
  /** What the controls did not foresee. Production and stocks are in shares of the trend, and the rest in logs. */
  surprises: Record<"production" | "stocks" | "price" | "nextArea", number | null>;
}

export function historyOf({ sheet, from }: CalibrationSample): MarketYear[] {
  const { stored, price, planting } = responsesOf(detrended(sheet));
  const [use, trend] = [useOf(sheet), priceTrend(sheet)];
  return sheet.prices.map((real, t) => ({
    year: from + t,
    production: sheet.production[t],
    stocks: sheet.stocks[t],
    use: use[t - 1] ?? null,
    price: real,
    detrendedPrice: t > 0 ? (real * trend[trend.length - 1]) / trend[t - 1] : null,
    surprises: {
      production: stored.surprises[t - 1] ?? null,
      stocks: stored.outcomes[t - 1] ?? null,
      price: t > 0 ? -price.outcomes[t - 1] : null,
      nextArea: planting?.outcomes[t - 1] ?? null,
    },
  }));
}
