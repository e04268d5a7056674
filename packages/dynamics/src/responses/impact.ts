import { inputError, requireInRange } from "@carryover/errors";
import { type StorageModel, seasonAfter } from "@carryover/model";
import { dot, extent, forEachInRow, totalChange } from "@carryover/numerics";
import { type Equilibrium, plannedFactor, rediscounted, type Solved } from "@carryover/solver";
import type { Holding } from "../simulation/path.ts";
import type { Impact } from "./response-problem.ts";
import { roundedLaw, shiftedLaw } from "./shocked-state.ts";

/** Appendix F: the solution with the rule T_h f*, and the plans, of a period in which the rate is unexpectedly higher by `shift`. */
function withSurprise(equilibrium: Equilibrium, season: number, shift: number): Solved {
  const { model, seasons } = equilibrium;
  const gross = requireInRange("The gross rate after the shock", model.rate[0] + shift, { above: 0 });
  const factor = (gross / model.rate[0]) ** (-1 / model.periodsPerYear);
  return { model, seasons: seasons.with(season, rediscounted(equilibrium, season, factor)) };
}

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

/** The baseline and the shocked economy in the period after a holding, and the shocks that were really applied. */
export function impacts(
  equilibrium: Equilibrium,
  { stock, state, season }: Holding,
  { shockBp, harvestShock, demandShock, method }: Shocks & { method: string },
): { baseline: Impact; shocked: Impact; applied: Shocks; warnings: string[] } {
  const { model, seasons, preset } = equilibrium;
  const { harvest, rates } = model;
  const law = new Float64Array(rates.size);
  forEachInRow(rates.transition, state, (next, probability) => {
    law[next] = probability;
  });
  const next = seasonAfter(model, season);

  const factor = plannedFactor(equilibrium, season, stock, state);
  const extraOutput = (harvestShock / 100) * factor * harvest.mean;
  // With seasons the stock carried in counts. Otherwise the harvest alone must be enough, as it must be from any start.
  const carried = seasons.length > 1 ? model.survival * stock : 0;
  const worst = factor * harvest.lower;
  const room = carried + worst + extent(model.output)[0] - model.demand.lowerBound;
  if (extraOutput < 0 && room + extraOutput <= 0) {
    const least = ((-100 * room) / (factor * harvest.mean)).toPrecision(4);
    throw inputError(
      `A harvest shock of ${harvestShock}% can leave nothing to consume. It must be above ${least}%.`,
    );
  }
  if (demandShock !== 0 && !rates.shock)
    throw inputError("A shock to demand needs a model whose demand moves. Give demandShock.sd.");

  const shift = shockBp / 10_000;
  const isUnforeseen = shift !== 0 && hasConstantRate(model);
  const [moves, rise] = [isUnforeseen ? 0 : shift, (demandShock / 100) * harvest.mean];
  const moved =
    moves === 0 && rise === 0
      ? law
      : (preset === "paper" ? roundedLaw : shiftedLaw)(model, law, moves, rise, method === "exact");
  const addsVariance =
    method !== "exact" && rates.shock && totalChange(moved, shiftedLaw(model, law, moves, rise, true)) > 1e-6;
  const change = (byState: Float64Array, unit: number): number =>
    Math.round((1e6 * (dot(moved, byState) - dot(law, byState))) / unit) / 1e6 + 0;
  return {
    baseline: { law, extraOutput: 0, solved: equilibrium },
    shocked: {
      law: moved,
      extraOutput,
      solved: isUnforeseen ? withSurprise(equilibrium, next, shift) : equilibrium,
    },
    warnings: addsVariance
      ? [
          "Sampling splits the demand shock between two of its values, which adds variance and raises the price. The exact `method` does not.",
        ]
      : [],
    applied: {
      shockBp: moves === 0 ? shockBp : change(model.rate, 1e-4),
      harvestShock,
      demandShock: rates.shock ? change(rates.shock.values, harvest.mean / 100) : 0,
    },
  };
}
