import type { Task } from "@carryover/artifacts";
import {
  impulseResponse,
  type Paths,
  type ResponseOptions,
  stationaryDistribution,
} from "@carryover/dynamics";
import { byQuarter, curve } from "../stored/curve.ts";
import { isSolved, storedEquilibrium } from "../stored/equilibrium.ts";

/** One curve of Figures 4–6, by Algorithm 2. */
export const run: Task<ResponseOptions> = ({ parameters, tables }) => {
  if (!isSolved(tables)) return { tables: [curve.fromRows([])] };
  const { equilibrium } = storedEquilibrium(tables);
  const response = impulseResponse(equilibrium, { ...parameters, method: "monte-carlo" });
  const errors = byQuarter(response.standardErrors as Paths);
  const rows = byQuarter(response).map((row, quarter) => ({
    ...row,
    shock_bp: response.shockBp,
    start_availability: response.start.availability,
    mean_availability: stationaryDistribution(equilibrium).meanAvailability,
    start_rate: response.start.rate,
    price_se: errors[quarter].price,
    inventory_se: errors[quarter].inventory,
    volatility_se: errors[quarter].volatility,
  }));
  return { tables: [curve.fromRows(rows)], warnings: [...response.warnings] };
};
