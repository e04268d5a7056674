import type { Task } from "@carryover/artifacts";
import { tauchen } from "@carryover/discretization";
import { impulseResponse } from "@carryover/dynamics";
import { solve } from "@carryover/solver";
import { results } from "@carryover/tables";
import { optional } from "../optional.ts";
import { type Calibration, calibratedModel } from "../stored/calibration.ts";
import { byQuarter } from "../stored/curve.ts";

/** The central response under one variant of the estimate, if the data gave that estimate. */
export const run: Task<Calibration> = ({ parameters, tables }) => {
  const [estimate] = results.estimates.rows(tables);
  if (!estimate) return {};
  const { variant, mean, persistence, sd } = estimate;
  return optional(`The variant "${variant}"`, () => {
    const equilibrium = solve(calibratedModel(parameters, tauchen({ mean, persistence, sd })));
    const label = { variant, asymptotic_yield: equilibrium.asymptoticYield };
    const rows = byQuarter(impulseResponse(equilibrium)).map((row) => ({ ...label, ...row }));
    return { tables: [results.robustnessResponses.fromRows(rows)] };
  });
};
