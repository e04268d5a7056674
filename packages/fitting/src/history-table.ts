import { defineTable, type RowOf } from "@carryover/tables";
import type { History } from "./history.ts";
import type { FitProblem } from "./problem.ts";

export const historyTable = defineTable("fit_history", "What the fitted model reads into each period.", {
  period: ["text", "A quarter or a year"],
  year: ["float", "The start of the period as a decimal year"],
  price: ["float", "The observed real price"],
  level: ["float", "The price level with its trend"],
  real_rate: ["float", "Percent a year"],
  harvest_shock: ["float?", "The implied harvest, in standard deviations from its mean"],
  inventory: ["float", "Implied stocks, in mean harvests"],
  price_at_mean_rate: ["float", "The price with the same harvests and the rate at its mean"],
  inventory_at_mean_rate: ["float", "Stocks in that replay"],
  rate_effect: ["float", "The observed price less the replayed, in percent of the observed"],
});

export type HistoryRow = RowOf<typeof historyTable>;

export function historyRows(problem: FitProblem, periods: string[], history: History): HistoryRow[] {
  const { prices, rate } = problem;
  const replay = rate.sd > 0 ? history.replay(prices.map(() => rate.mean)) : { ...history, price: prices };
  return periods.map((period, t) => {
    const [year, quarter = 1] = period.split("Q").map(Number);
    return {
      period,
      year: year + (quarter - 1) / 4,
      price: prices[t],
      level: history.level[t],
      real_rate: 100 * (problem.rates[t] - 1),
      harvest_shock: t === 0 ? null : history.shocks[t - 1],
      inventory: history.inventory[t],
      price_at_mean_rate: replay.price[t],
      inventory_at_mean_rate: replay.inventory[t],
      rate_effect: 100 * (1 - replay.price[t] / prices[t]),
    };
  });
}
