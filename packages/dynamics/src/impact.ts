import { forEachNeighbour, lottery, rateLevels } from "@carryover/discretization";
import { inputError, requireInRange } from "@carryover/errors";
import { modelWith, type StorageModel, seasonAfter } from "@carryover/model";
import { dot, extent, forEachInRow, lagrangeWeights, locate } from "@carryover/numerics";
import {
  type Equilibrium,
  equilibriumOf,
  plannedFactor,
  type SolvedSeason,
  SupplyResponseGrid,
  stockRanges,
  supplyRangeOf,
  Valuation,
} from "@carryover/solver";
import { baseOf } from "./base-chain.ts";
import type { Holding } from "./flows.ts";
import { nearest } from "./nearest.ts";

/** What happens to an economy in the period of the shock. */
export interface Impact {
  /** The distribution of the state. */
  law: Float64Array;
  /** Added to the harvest. */
  extraOutput: number;
  /** The rule and the plans that hold for this period alone. */
  period: SolvedSeason;
}

/**
 * The levels of a demand shock that stand for `target`, with their masses. Given the `reach` of the whole shock, masses
 * may be negative: three levels then add no variance, which would raise the price. They also extrapolate that far, since
 * a close link to the rate leaves each rate a narrow range of levels.
 */
function levelsAround(
  levels: Float64Array,
  target: number,
  reach?: number[],
): [level: number, mass: number][] {
  const last = levels.length - 1;
  if (!reach || last < 2) return lottery(levels, target);
  const middle = Math.round((last * (target - levels[0])) / (levels[last] - levels[0]));
  const inner = Math.max(1, Math.min(middle, last - 1));
  const chosen = middle < 0 || middle > last ? [0, last >> 1, last] : [inner - 1, inner, inner + 1];
  const masses = new Float64Array(3);
  const reached = Math.max(reach[0], Math.min(target, reach[1]));
  lagrangeWeights(
    Float64Array.from(chosen, (level) => levels[level]),
    0,
    reached,
    masses,
  );
  return chosen.map((level, i) => [level, masses[i]]);
}

/** Moves every state's mass by (Δ, −γΔ) in rate and activity, and by `rise` in any demand shock. */
function shiftedLaw(
  model: StorageModel,
  law: Float64Array,
  shift: number,
  rise: number,
  isSigned: boolean,
): Float64Array {
  const { chain, rate, count, shocks } = baseOf(model);
  const levels = rateLevels(chain, rate);
  const reach = isSigned ? extent(shocks) : undefined;
  const shifted = new Float64Array(law.length);
  law.forEach((mass, state) => {
    if (mass === 0) return;
    const own = Math.floor(state / count);
    const land = (next: number, share: number): void => {
      for (const [level, part] of levelsAround(
        shocks.subarray(next * count, (next + 1) * count),
        shocks[state] + rise,
        reach,
      ))
        shifted[next * count + level] += mass * share * part;
    };
    if (shift === 0) land(own, 1);
    else
      forEachNeighbour(
        levels,
        [rate[own] + shift, levels.second[own] - chain.activitySensitivity * shift],
        land,
      );
  });
  return shifted;
}

/** The authors' shock: one state for certain. It is the nearest cell with the demand channel, else rounded away. */
function roundedLaw(model: StorageModel, law: Float64Array, shift: number): Float64Array {
  const { rates, states, second } = rateLevels(model.rates, model.rate);
  const { activitySensitivity } = model.rates;
  const rate = dot(law, model.rate) + shift;
  const other = dot(law, second) - activitySensitivity * shift;
  const below = locate(rates, rate);
  const level = shift > 0 && rates[below] < rate ? Math.min(below + 1, rates.length - 1) : below;
  const candidates = activitySensitivity > 0 ? law.keys() : states[level];
  const target = nearest(candidates, (state) => Math.hypot(model.rate[state] - rate, second[state] - other));
  return law.map((_, state) => (state === target ? 1 : 0));
}

/** Appendix F: the rule T_h f*, and the plans, of a period in which the rate is unexpectedly higher by `shift`. */
function surprisedPeriod(equilibrium: Equilibrium, season: number, shift: number): SolvedSeason {
  const { model, seasons, preset, iterations, asymptoticYield, harvestNodes } = equilibrium;
  const gross = requireInRange("The gross rate after the shock", model.rate[0] + shift, { above: 0 });
  const factor = (gross / model.rate[0]) ** (-1 / model.periodsPerYear);
  const { grid } = seasons[season];
  let { values, plans } = seasons[season];
  const costs = grid.map(model.costAt);
  values = values.map((value, at) => factor * (value + costs[at % grid.length]) - costs[at % grid.length]);
  const dearer = modelWith(model, { discount: model.discount.map((discount) => factor * discount) });
  // The first pass finds the range of the new plans.
  for (let pass = 0; plans && pass < 2; pass++) {
    const range = supplyRangeOf(model, season, { grid, plans }, stockRanges(equilibrium, 1e-9)[season][0]);
    const valuation: Valuation = new Valuation(dearer, {
      season,
      grid,
      supplyGrid: new SupplyResponseGrid(model, season, range),
    });
    values = valuation.of(seasons[seasonAfter(model, season)].rule);
    plans = valuation.plans;
  }
  const solution = { preset, iterations, asymptoticYield, harvestNodes, seasons: [{ grid, values, plans }] };
  return equilibriumOf(model, solution).seasons[0];
}

export function hasConstantRate({ rate }: StorageModel): boolean {
  const [least, most] = extent(rate);
  return least === most;
}

export interface Shocks {
  shockBp: number;
  /** These two are in percent of the mean harvest. */
  harvestShock: number;
  demandShock: number;
}

/** The baseline and the shocked economy in the period after a holding, and the shocks that were really applied. */
export function impacts(
  equilibrium: Equilibrium,
  { stock, state, season }: Holding,
  { shockBp, harvestShock, demandShock, method }: Shocks & { method: string },
): { baseline: Impact; shocked: Impact; applied: Shocks } {
  const { model, seasons, preset } = equilibrium;
  const { harvest, rates } = model;
  const law = new Float64Array(rates.size);
  forEachInRow(rates.transition, state, (next, probability) => {
    law[next] = probability;
  });
  const next = seasonAfter(model, season);

  const extraOutput = (harvestShock / 100) * harvest.mean;
  // Seasons live on their stocks. Otherwise the harvest alone must do, as it must from any start.
  const carried = seasons.length > 1 ? model.survival * stock : 0;
  const worst = plannedFactor(equilibrium, season, stock, state) * harvest.lower;
  const room = carried + worst + extent(model.output)[0] - model.demand.lowerBound;
  if (extraOutput < 0 && room + extraOutput <= 0) {
    const least = ((-100 * room) / harvest.mean).toPrecision(4);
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
  const change = (levels: Float64Array, unit: number): number =>
    Math.round((1e6 * (dot(moved, levels) - dot(law, levels))) / unit) / 1e6 + 0;
  return {
    baseline: { law, extraOutput: 0, period: seasons[next] },
    shocked: {
      law: moved,
      extraOutput,
      period: isUnforeseen ? surprisedPeriod(equilibrium, next, shift) : seasons[next],
    },
    applied: {
      shockBp: moves === 0 ? shockBp : change(model.rate, 1e-4),
      harvestShock,
      demandShock: rates.shock ? change(rates.shock.values, harvest.mean / 100) : 0,
    },
  };
}
