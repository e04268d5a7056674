import type { Task } from "@carryover/artifacts";
import { realRates, type Sample } from "@carryover/estimation";
import { seriesFromTables } from "@carryover/ingest";
import { results } from "@carryover/tables";

export interface RealRateParameters extends Sample {
  yield: "DGS1" | "TB3MS";
}

/** The real rate in every quarter that has one, in or out of the sample. */
export const run: Task<RealRateParameters> = ({ parameters, tables }) => {
  const rates = realRates(
    seriesFromTables(tables, parameters.yield),
    seriesFromTables(tables, "CPIAUCNS"),
    parameters,
  );
  const rows = rates.map(({ quarter, year, nominalYield, expectedInflation, rate, inSample }) => ({
    quarter,
    year,
    nominal_yield: nominalYield,
    expected_inflation: 100 * expectedInflation,
    real_rate: 100 * (rate - 1),
    in_sample: inSample,
  }));
  return { tables: [results.realRate.fromRows(rows)] };
};
