import { featureStatistics } from "@carryover/model";
import { defineTable } from "@carryover/tables";

export const sweepOutcome = defineTable("sweep_outcome", "What one cell of a sweep gave.", {
  status: ["text", "ok, no-equilibrium, invalid (its keys do not fit together) or failed (no convergence)"],
  message: ["text?", "Why there is no result, or any warnings"],
  asymptotic_yield: ["float?", "κ(M), a fraction per period"],
  threshold_price: ["float?", "Stocks are held below this price, in the starting state"],
  price_mean: ["float?", "Mean price"],
  price_cv: ["float?", "Coefficient of variation of the price"],
  price_autocorrelation: ["float?", "First-order autocorrelation of the price"],
  price_skewness: ["float?", "Skewness of the price"],
  inventory_mean: ["float?", "Mean stocks"],
  stockout_probability: ["float?", "Share of periods without stocks"],
  price_rate_correlation: ["float?", "Correlation of price and rate"],
  shock_bp: ["float?", "The rate shock really applied, in basis points a year"],
  price_response: ["float?", "Percent, in the period of the shock"],
  inventory_response: ["float?", "Percent, in the period of the shock"],
  volatility_response: ["float?", "Percent, in the period of the shock"],
  inventory_peak_response: ["float?", "The largest response of stocks in size, percent"],
  inventory_peak_period: ["int?", "When it comes"],
  ...Object.fromEntries(featureStatistics().map(({ column, label }) => [column, ["float?", label] as const])),
});
