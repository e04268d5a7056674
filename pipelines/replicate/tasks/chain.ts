import type { Task } from "@carryover/artifacts";
import {
  constantRate,
  demandChain,
  type MarkovChain,
  simulatedDemandChain,
  tauchen,
} from "@carryover/discretization";
import { results, type Table } from "@carryover/tables";
import { chainTables } from "../stored/chain.ts";

export type ChainParameters =
  | { method: "tauchen"; states: number }
  | { method: "constant" }
  | { method: "simulated-demand"; seed: number }
  | { method: "precise-demand" };

async function chainFor(parameters: ChainParameters, tables: Table[]): Promise<MarkovChain> {
  const [{ mean, persistence, sd }] = results.estimates.rows(tables);
  const rate = { mean, persistence, sd };
  if (parameters.method === "tauchen") return tauchen({ ...rate, states: parameters.states });
  if (parameters.method === "constant") return constantRate(mean);
  // The paper's exhibits use the calibration as it prints it, to two decimals.
  const [exact] = results.activityCalibration.rows(tables);
  const activity = {
    persistence: Math.min(0.99, Number(exact.persistence.toFixed(2))),
    sensitivity: Number(exact.sensitivity.toFixed(2)),
  };
  return parameters.method === "precise-demand"
    ? demandChain({ rate, activity })
    : simulatedDemandChain(rate, activity, parameters.seed);
}

/** Discretizes the estimated rate process, with economic activity if the method has it. */
export const run: Task<ChainParameters> = async ({ parameters, tables }) => ({
  tables: chainTables(await chainFor(parameters, tables)),
});
