import { type ColumnSpec, defineTable, type Table } from "@carryover/tables";
import { percentileColumns, percentileFields } from "../percentiles.ts";
import type { CommodityOutlook, OutlookResult } from "./document.ts";

/** A row for each commodity, basis and month. Each price that was asked about adds a column. */
export function outlookTable(commodities: readonly CommodityOutlook[]): Table {
  const chanceColumns = commodities[0].above.map(({ price }): [string, ColumnSpec] => [
    `above_${price}`,
    ["float", "The chance of a price above this one"],
  ]);
  const definition = defineTable("outlook", "The outlook for each commodity's price.", {
    commodity: ["text", "Its name in the file"],
    unit: ["text?", "Of the prices"],
    basis: ["text", "real, in the money of the last month; or nominal"],
    ahead: ["int", "Months after the last observation"],
    period: ["text", "The month"],
    ...percentileColumns,
    ...(Object.fromEntries(chanceColumns) as object),
  });
  return definition.fromRows(
    commodities.flatMap(({ name, unit, periods, quantiles, nominal, inflation, above }) =>
      (inflation ? (["real", "nominal"] as const) : (["real"] as const)).flatMap((basis) =>
        periods.map((period, ahead) => ({
          commodity: name,
          unit,
          basis,
          ahead,
          period,
          ...percentileFields((at) => (basis === "real" ? quantiles : nominal)[at][ahead]),
          ...Object.fromEntries(above.map((one, at) => [chanceColumns[at][0], one[basis][ahead]])),
        })),
      ),
    ),
  );
}

const pastBandTable = defineTable("past_bands", "Each past forecast of the real price, and its outcome.", {
  ahead: ["int", "Months from the forecast to its outcome"],
  period: ["text", "The month of the outcome"],
  outcome: ["float", "The real price"],
  ...percentileColumns,
});

/** A page holds this table for each commodity, so it keeps only the digits that matter. */
const short = (price: number): number => Number(price.toPrecision(6));

export const recordTable = ({ pastBands }: OutlookResult): Table =>
  pastBandTable.fromRows(
    pastBands.map(({ months, period, outcome, quantiles }) => ({
      ahead: months,
      period,
      outcome: short(outcome),
      ...percentileFields((at) => short(quantiles[at])),
    })),
  );
