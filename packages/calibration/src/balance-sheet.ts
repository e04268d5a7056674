/** A market's history, with one value for each of some consecutive marketing years. */
export interface BalanceSheet {
  /** Q. */
  production: number[];
  /** S, at the end of each year, in the unit of production. */
  stocks: number[];
  /** A, the area of each year's crop, in any unit. */
  area?: number[];
  /** Real. */
  prices: number[];
}

/** What each year used up. Published figures for use often fail to close the balance. The first year has none. */
export const useOf = ({ production, stocks }: BalanceSheet): number[] =>
  production.slice(1).map((harvest, t) => harvest + stocks[t] - stocks[t + 1]);

/** A year's ending stocks over its use, from the second year. */
export const stocksToUse = (sheet: BalanceSheet): number[] =>
  useOf(sheet).map((use, t) => sheet.stocks[t + 1] / use);
