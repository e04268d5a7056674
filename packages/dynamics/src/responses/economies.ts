import { inputError, message, option } from "@carryover/errors";
import type { StorageModel } from "@carryover/model";
import { dot, extent, type SparseMatrix, totalChange, vectorTimes } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { changesUnder, periodsUnder } from "./announced-path.ts";
import type { Origin } from "./origin.ts";
import type { Economy } from "./response-problem.ts";
import { roundedShift, stateShift } from "./shocked-state.ts";

export function hasConstantRate({ rate }: StorageModel): boolean {
  const [least, most] = extent(rate);
  return least === most;
}

export interface Shocks {
  shockBp: number;
  /** In percent of the expected harvest in the period of the shock. */
  harvestShock: number;
  /** In percent of a period's mean harvest. */
  demandShock: number;
}

/** What a harvest shock adds to period 0's harvest. */
function extraHarvest(
  { model, seasons }: Equilibrium,
  { holding, plannedOutput }: Origin,
  harvestShock: number,
): number {
  const { harvest, output, demand, survival } = model;
  const extra = (harvestShock / 100) * plannedOutput;
  // With seasons the stock carried in counts. Otherwise the harvest alone must be enough, as it must be from any start.
  const carried = seasons.length > 1 && holding ? survival * holding.stock : 0;
  const room =
    carried + (plannedOutput * harvest.lower) / harvest.mean + extent(output)[0] - demand.lowerBound;
  if (extra < 0 && room + extra <= 0) {
    const least = ((-100 * room) / plannedOutput).toPrecision(4);
    throw inputError(
      `A harvest shock of ${harvestShock}% can leave nothing to consume. It must be above ${least}%.`,
    );
  }
  return extra;
}

export const baselineFrom = ({ model }: Equilibrium, { law }: Origin): Economy => ({
  law: vectorTimes(law, model.rates.transition),
  periods: [],
});

/** The baseline and the shocked economy that follow an origin, and the shocks that were really applied. */
export function economiesOf(
  equilibrium: Equilibrium,
  origin: Origin,
  options: Shocks & { announce?: ArrayLike<number>; horizon: number; method: string },
): { economies: Economy[]; applied: Shocks; warnings: string[] } {
  const { model, preset } = equilibrium;
  const { harvest, rates } = model;
  const { shockBp, harvestShock, demandShock, announce = [0], horizon, method } = options;
  const extraOutput = extraHarvest(equilibrium, origin, harvestShock);
  if (demandShock !== 0 && !rates.shock)
    throw inputError(
      message`A shock to demand needs a model whose demand moves. Give ${option("demandShock.sd")}.`,
    );

  // A constant rate has no other state to move to. Its shock is news of a change for one period, as in appendix F.
  const isNews = hasConstantRate(model);
  const path = Array.from(announce, (points, t) => (t === 0 && isNews ? points + shockBp : points));
  const periods = periodsUnder(equilibrium, origin.season, changesUnder(model, path), horizon + 2);
  periods[0].extraOutput = extraOutput;

  const baseline = baselineFrom(equilibrium, origin);
  const [move, rise] = [isNews ? 0 : shockBp / 10_000, (demandShock / 100) * harvest.mean];
  const shiftBy = (isSigned: boolean): SparseMatrix | undefined =>
    move === 0 && rise === 0
      ? undefined
      : (preset === "paper" ? roundedShift : stateShift)(model, baseline.law, move, rise, isSigned);
  const lawAfter = (shift?: SparseMatrix): Float64Array =>
    shift ? vectorTimes(baseline.law, shift) : baseline.law;
  const shift = shiftBy(method === "exact");
  const law = lawAfter(shift);
  const addsVariance = method !== "exact" && rates.shock && totalChange(law, lawAfter(shiftBy(true))) > 1e-6;
  const change = (byState: Float64Array, unit: number): number =>
    Math.round((1e6 * (dot(law, byState) - dot(baseline.law, byState))) / unit) / 1e6 + 0;
  return {
    economies: [baseline, { shift, law, periods }],
    warnings: addsVariance
      ? [
          message`Sampling splits the demand shock between two of its values, which adds variance and raises the price. The exact ${option("method")} does not.`,
        ]
      : [],
    applied: {
      shockBp: move === 0 ? shockBp : change(model.rate, 1e-4),
      harvestShock,
      demandShock: rates.shock ? change(rates.shock.values, harvest.mean / 100) : 0,
    },
  };
}
