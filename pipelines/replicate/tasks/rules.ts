import type { Task } from "@carryover/artifacts";
import { stateAt } from "@carryover/dynamics";
import { linearSpace } from "@carryover/numerics";
import { results } from "@carryover/tables";
import { storedEquilibrium } from "../stored/equilibrium.ts";

/** Figure 2: the rules in the middle state, through all three regimes. */
export const run: Task<unknown> = ({ tables }) => {
  const { equilibrium, calibration } = storedEquilibrium(tables);
  const { demand, satiation } = equilibrium.model;
  const state = stateAt(equilibrium.model, "mean");
  const thresholdPrice = equilibrium.thresholdPrice(state);
  const [stockout, disposal] = [demand.quantity(thresholdPrice), equilibrium.disposalThreshold(state)];
  const margin = 0.3 * (disposal - stockout);
  const points = [
    ...linearSpace(stockout - margin, stockout, 7).subarray(0, -1),
    ...linearSpace(stockout, disposal, 81),
    ...linearSpace(disposal, disposal + margin, 7).subarray(1),
  ];
  const rules = points.map((availability) => ({
    availability,
    price: equilibrium.price(availability, state),
    demand_price: demand.price(availability),
    inventory: equilibrium.inventory(availability, state),
  }));
  const thresholds = {
    ...calibration,
    threshold_price: thresholdPrice,
    stockout_availability: stockout,
    disposal_threshold: disposal,
    max_inventory: disposal - satiation,
  };
  return {
    tables: [results.equilibriumRules.fromRows(rules), results.equilibriumThresholds.fromRows([thresholds])],
  };
};
