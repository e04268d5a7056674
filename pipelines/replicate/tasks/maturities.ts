import type { Task } from "@carryover/artifacts";
import { maturityResponses } from "@carryover/dynamics";
import { results } from "@carryover/tables";
import { storedEquilibrium } from "../stored/equilibrium.ts";

/** The exposure by maturity from each of some percentiles of availability. */
export const run: Task<{ starts: `${number}%`[] }> = ({ parameters, tables }) => {
  const { equilibrium } = storedEquilibrium(tables);
  const rows = parameters.starts.flatMap((start) => {
    const { maturities, price } = maturityResponses(equilibrium, { availability: start });
    return maturities.map((maturity, i) => ({ start, maturity, price: price[i] }));
  });
  return { tables: [results.maturityResponses.fromRows(rows)] };
};
