import { forEachNeighbour, lottery, statesByRate } from "@carryover/discretization";
import type { StorageModel } from "@carryover/model";
import { dot, extent, lagrangeWeights, locate, type SparseMatrix, sparseMatrix } from "@carryover/numerics";
import { baseOf } from "../base-chain.ts";
import { nearest } from "../nearest.ts";

/**
 * The values of a demand shock that stand for `target`, by their places among the rising `values`, with their masses.
 * Two neighbours would add variance, which raises the price. So where negative masses are allowed, three values are used,
 * which add none. They then also extrapolate as far as `reach`, the range of the shock over all states, because a close
 * link to the rate leaves each rate only a narrow range of values.
 */
function valuesAround(
  values: Float64Array,
  target: number,
  reach?: number[],
): [place: number, mass: number][] {
  const last = values.length - 1;
  if (!reach || last < 2) return lottery(values, target);
  const middle = Math.round((last * (target - values[0])) / (values[last] - values[0]));
  const inner = Math.max(1, Math.min(middle, last - 1));
  const chosen = middle < 0 || middle > last ? [0, last >> 1, last] : [inner - 1, inner, inner + 1];
  const masses = new Float64Array(3);
  const reached = Math.max(reach[0], Math.min(target, reach[1]));
  lagrangeWeights(
    Float64Array.from(chosen, (place) => values[place]),
    0,
    reached,
    masses,
  );
  return chosen.map((place, i) => [place, masses[i]]);
}

/**
 * The matrix that moves each state by (Δ, −γΔ) in rate and activity, and by `rise` in any demand shock. It has rows for
 * the states that `law` reaches. `isSigned` allows negative masses.
 */
export function stateShift(
  model: StorageModel,
  law: Float64Array,
  shift: number,
  rise: number,
  isSigned: boolean,
): SparseMatrix {
  const { chain, rate, count, shocks } = baseOf(model);
  const byRate = statesByRate(chain, rate);
  const reach = isSigned ? extent(shocks) : undefined;
  return sparseMatrix(law.length, law.length, (state, add) => {
    if (law[state] === 0) return;
    const own = Math.floor(state / count);
    const land = (next: number, share: number): void => {
      const values = shocks.subarray(next * count, (next + 1) * count);
      for (const [place, part] of valuesAround(values, shocks[state] + rise, reach))
        add(next * count + place, share * part);
    };
    if (shift === 0) land(own, 1);
    else
      forEachNeighbour(
        byRate,
        [rate[own] + shift, byRate.second[own] - chain.activitySensitivity * shift],
        land,
      );
  });
}

/**
 * The authors' shock, which moves every state to the same one. With the demand channel that is the nearest to the shocked
 * mean, and otherwise the first at or beyond the shocked rate.
 */
export function roundedShift(model: StorageModel, law: Float64Array, shift: number): SparseMatrix {
  const { rates, states, second } = statesByRate(model.rates, model.rate);
  const { activitySensitivity } = model.rates;
  const rate = dot(law, model.rate) + shift;
  const other = dot(law, second) - activitySensitivity * shift;
  const below = locate(rates, rate);
  const rank = shift > 0 && rates[below] < rate ? Math.min(below + 1, rates.length - 1) : below;
  const candidates = activitySensitivity > 0 ? law.keys() : states[rank];
  const target = nearest(candidates, (state) => Math.hypot(model.rate[state] - rate, second[state] - other));
  return sparseMatrix(law.length, law.length, (_, add) => add(target, 1));
}
