import { forEachNeighbour, rateLevels } from "@carryover/discretization";
import { inputError, requireInRange } from "@carryover/errors";
import { dot, extent, forEachInRow, locate } from "@carryover/numerics";
import { type ConsumptionRule, type Equilibrium, equilibriumOf, type StorageModel } from "@carryover/solver";
import { nearest } from "./nearest.ts";

/** What happens to an economy in the period of the shock. */
export interface Impact {
  /** The distribution of the state. */
  law: Float64Array;
  /** Added to the harvest. */
  extraOutput: number;
  /** The rule that holds for this period alone. */
  rule: ConsumptionRule;
}

/** Moves every state's mass by (Δ, −γΔ) in rate and activity. */
function shiftedLaw({ rates: chain, rate }: StorageModel, law: Float64Array, shift: number): Float64Array {
  const levels = rateLevels(chain, rate);
  const shifted = new Float64Array(law.length);
  law.forEach((mass, state) => {
    if (mass === 0) return;
    forEachNeighbour(
      levels,
      [rate[state] + shift, levels.second[state] - chain.activitySensitivity * shift],
      (next, share) => {
        shifted[next] += mass * share;
      },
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

/** Appendix F: the rule T_h f* of a period in which the rate is unexpectedly higher by `shift`. */
function onePeriodRule(equilibrium: Equilibrium, shift: number): ConsumptionRule {
  const { model, values, preset, iterations, asymptoticYield, grid, harvestNodes } = equilibrium;
  const gross = requireInRange("The gross rate after the shock", model.rate[0] + shift, { above: 0 });
  const factor = (gross / model.rate[0]) ** (-1 / model.periodsPerYear);
  const shocked = values.map((value) => factor * (value + model.cost) - model.cost);
  return equilibriumOf(model, { preset, iterations, asymptoticYield, grid, harvestNodes, values: shocked })
    .rule;
}

export function hasConstantRate({ rate }: StorageModel): boolean {
  const [least, most] = extent(rate);
  return least === most;
}

/** The baseline and the shocked economy in the period after `state`, and the rate shock really applied. */
export function impacts(
  equilibrium: Equilibrium,
  state: number,
  { shockBp, harvestShock }: { shockBp: number; harvestShock: number },
): { baseline: Impact; shocked: Impact; appliedBp: number } {
  const { model, rule, preset } = equilibrium;
  const law = new Float64Array(model.rates.size);
  forEachInRow(model.rates.transition, state, (next, probability) => {
    law[next] = probability;
  });
  const baseline = { law, extraOutput: 0, rule };

  const extraOutput = (harvestShock / 100) * model.harvest.mean;
  const room = model.harvest.lower + extent(model.output)[0] - model.demand.lowerBound;
  if (extraOutput < 0 && room + extraOutput <= 0) {
    const least = ((-100 * room) / model.harvest.mean).toPrecision(4);
    throw inputError(
      `A harvest shock of ${harvestShock}% can leave nothing to consume. It must be above ${least}%.`,
    );
  }

  const shift = shockBp / 10_000;
  if (shift === 0) return { baseline, shocked: { law, extraOutput, rule }, appliedBp: 0 };
  if (hasConstantRate(model)) {
    return {
      baseline,
      shocked: { law, extraOutput, rule: onePeriodRule(equilibrium, shift) },
      appliedBp: shockBp,
    };
  }
  const moved = (preset === "paper" ? roundedLaw : shiftedLaw)(model, law, shift);
  const appliedBp = Math.round(1e10 * (dot(moved, model.rate) - dot(law, model.rate))) / 1e6;
  return { baseline, shocked: { law: moved, extraOutput, rule }, appliedBp };
}
