// Balance sheets that cannot be what they are said to be, each refused with its likely cause.
import { inputError } from "@carryover/errors";
import { rounded } from "@carryover/fitting";
import { extent, mean } from "@carryover/numerics";
import { type BalanceSheet, useOf } from "../balance-sheet.ts";
import { detrended } from "../regressions/detrended.ts";
import { type Estimates, estimatesOf, isPositive } from "../regressions/estimates.ts";

/** Mean ending stocks over mean production. The crops that we know of lie between 0.1 and 0.6. */
const plausibleStocks = { least: 0.01, most: 4 };

/** Harvests that surprise by less than this share of their trend are a projection or a formula. */
const leastCv = 0.002;

function requireOneUnit(sheet: BalanceSheet, firstYear: number): void {
  const [least, most] = extent(sheet.stocks);
  if (least === most)
    throw inputError(
      `Ending stocks are ${least} in every year, so they cannot show what became of a harvest.`,
    );
  const ratio = mean(sheet.stocks) / mean(sheet.production);
  if (ratio < plausibleStocks.least || ratio > plausibleStocks.most) {
    throw inputError(
      `Ending stocks average ${rounded(ratio, 2)} times production, so the two are probably in different units. Give both in the same unit.`,
    );
  }
  const impossible = useOf(sheet).findIndex((use) => use <= 0);
  if (impossible >= 0) {
    throw inputError(
      `In ${firstYear + impossible + 1} stocks rise by more than the whole harvest. Check that year's figures, and that production and stocks are in the same unit and cover the same countries.`,
    );
  }
}

/** Whether each year's harvest shows in the stocks of the year after, and hardly in its own. */
function lagsByAYear({ production, stocks, prices }: BalanceSheet, own: Estimates): boolean {
  const moved = { production: production.slice(0, -1), stocks: stocks.slice(1), prices: prices.slice(0, -1) };
  const { storedShare, criticalValue } = estimatesOf(detrended(moved));
  return (
    isPositive(storedShare, criticalValue) && storedShare.value > 2 * Math.max(own.storedShare.value, 0.1)
  );
}

export function requireUsable(sheet: BalanceSheet, firstYear: number): void {
  requireOneUnit(sheet, firstYear);
  const estimates = estimatesOf(detrended(sheet));
  const { cv, storedShare, criticalValue } = estimates;
  if (!(cv >= leastCv)) {
    throw inputError(
      "Production follows its trend almost exactly, so harvests do not drive this market. The method needs surprises in output.",
    );
  }
  const found = `A harvest surprise changes ending stocks by ${rounded(storedShare.value, 2)} times its size (standard error ${rounded(storedShare.standardError, 2)})`;
  if (lagsByAYear(sheet, estimates)) {
    throw inputError(
      `${found}, and shows in the next year's stocks instead. These look like beginning stocks: give ending stocks, dated by the year of the harvest.`,
    );
  }
  if (storedShare.value <= 0) {
    throw inputError(
      `${found}, and the share stored must be between 0 and 1. Either these are beginning stocks and not ending stocks, or harvests do not drive this market, as where output answers to demand.`,
    );
  }
  if (storedShare.value >= 1) {
    const isClear = storedShare.value - 1 > criticalValue * storedShare.standardError;
    throw inputError(
      `${found}, and the share stored must be between 0 and 1. ${isClear ? "Production and stocks may be in different units, or cover different countries." : "The sample may be too short to tell how much is consumed."}`,
    );
  }
}
