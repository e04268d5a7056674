import type { Task } from "@carryover/artifacts";
import { constantRate } from "@carryover/discretization";
import { simulate } from "@carryover/dynamics";
import { extent } from "@carryover/numerics";
import { solve } from "@carryover/solver";
import { results } from "@carryover/tables";
import { type Calibration, calibratedModel } from "../stored/calibration.ts";

export interface OrderedRatesParameters {
  calibration: Calibration;
  /** Gross annual rates: the higher, then the lower. */
  rates: [number, number];
  periods: number;
  seed: number;
}

/** Proposition 3.3: two economies with ordered constant rates and the same harvests. */
export const run: Task<OrderedRatesParameters> = ({ parameters: { calibration, rates, periods, seed } }) => {
  const [dear, cheap] = rates.map((rate) => solve(calibratedModel(calibration, constantRate(rate))));
  const [dearPath, cheapPath] = [dear, cheap].map((equilibrium) => simulate(equilibrium, { periods, seed }));
  const row = {
    high_rate: rates[0],
    low_rate: rates[1],
    largest_rule_gap: extent(
      dearPath.availability.map((x, t) => dearPath.price[t] - cheap.rule.price(x, 0)),
    )[1],
    crossing_share: dearPath.price.filter((price, t) => price > cheapPath.price[t] + 1e-9).length / periods,
  };
  return { tables: [results.orderedRates.fromRows([row])] };
};
