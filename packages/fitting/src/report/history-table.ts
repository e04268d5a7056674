import { startOfPeriod } from "@carryover/estimation";
import { defineTable, type RowOf } from "@carryover/tables";
import type { History } from "../likelihood/history.ts";
import { type FitProblem, rateMoves } from "../problem/problem.ts";

export const historyTable = defineTable("fit_history", "What the fitted model reads into each period.", {
  period: ["text", "A month, a quarter or a year"],
  year: ["float", "The start of the period as a decimal year"],
  price: ["float", "The observed real price"],
  level: ["float", "The price level with its trend"],
  real_rate: ["float", "Percent a year"],
  harvest_shock: ["float?", "The implied harvest, in standard deviations from its mean"],
  inventory: ["float", "Implied stocks, in mean harvests"],
  price_at_mean_rate: ["float", "The price with the same harvests and the rate at its mean"],
  inventory_at_mean_rate: ["float", "Stocks in that replay"],
  rate_effect: ["float", "The observed price less the replayed, in percent of the observed"],
  level_lower: ["float?", "Under a stochastic trend, the level's 5th percentile given all the prices"],
  level_upper: ["float?", "Its 95th percentile"],
  inventory_lower: ["float?", "Under a stochastic trend, the 5th percentile of stocks"],
  inventory_upper: ["float?", "Their 95th percentile"],
  surprise: ["float?", "Under a stochastic trend, the price's place in its forecast, as a standard normal"],
});

export type HistoryRow = RowOf<typeof historyTable>;

export function historyRows(problem: FitProblem, periods: string[], history: History): HistoryRow[] {
  const { prices, scenario } = problem;
  const replay = rateMoves(problem)
    ? history.replay(prices.map(() => scenario.rate.mean))
    : { ...history, price: prices };
  const { hidden } = history;
  const levels = hidden && [0.05, 0.95].map(hidden.quantile);
  const stocks = hidden && levels?.map(hidden.inventoryAt);
  return periods.map((period, t) => ({
    period,
    year: startOfPeriod(period),
    price: prices[t],
    level: history.level[t],
    real_rate: 100 * (problem.rates[t] - 1),
    harvest_shock: t === 0 ? null : history.shocks[t - 1],
    inventory: history.inventory[t],
    price_at_mean_rate: replay.price[t],
    inventory_at_mean_rate: replay.inventory[t],
    rate_effect: 100 * (1 - replay.price[t] / prices[t]),
    level_lower: levels?.[0][t] ?? null,
    level_upper: levels?.[1][t] ?? null,
    inventory_lower: stocks?.[0][t] ?? null,
    inventory_upper: stocks?.[1][t] ?? null,
    surprise: hidden?.surprises[t - 1] ?? null,
  }));
}
