import type { ReducedBasis } from "@carryover/discretization";
import { modelWith, type StorageModel } from "@carryover/model";
import { type Correction, locate } from "@carryover/numerics";
import { relativeChange } from "../iteration.ts";
import type { PriceOperator } from "../price-operator.ts";
import type { ConsumptionRule } from "../rule/consumption-rule.ts";
import type { Linearization } from "./coarse-system.ts";
import type { TwoGridPreconditioner } from "./two-grid-preconditioner.ts";

/** The model on the states of a reduced basis. Its transition matrix may have negative entries, so it serves the price operator alone. */
export function modelOn({ states, transition }: ReducedBasis, model: StorageModel): StorageModel {
  const pick = (byState: Float64Array): Float64Array => Float64Array.from(states, (state) => byState[state]);
  return modelWith(model, {
    rates: { ...model.rates, size: states.length, transition },
    discount: pick(model.discount),
    output: pick(model.output),
  });
}

/**
 * The derivative of the step. A rise in the value of the stock that is carried on raises the price by ∂I/∂x of it,
 * the share of extra supply that storers take. A difference quotient gives that share, and rounds off its jumps.
 */
function linearizationIn(
  rule: ConsumptionRule,
  state: number,
  nodes: Float64Array,
  gap: number,
): Linearization {
  const { output, discount, survival } = rule.model;
  // Beyond disposal storers take none of it.
  const count = locate(nodes, rule.sated[state] - output[state] + gap) + 1;
  const [stocks, shares] = [-gap, gap].map((shift) =>
    rule.inventoriesAlong(nodes, output[state] + shift, state, new Float64Array(count)),
  );
  // While the agency trades, the price is the floor whatever the stock is worth.
  const [buying, full] = rule.floorRange(state);
  const factor = (survival * discount[state]) / (2 * gap);
  for (let q = 0; q < count; q++) {
    const rise = shares[q] - stocks[q];
    stocks[q] += rise / 2;
    const availability = nodes[q] + output[state];
    const atFloor = Math.min(availability + gap, full) - Math.max(availability - gap, buying);
    shares[q] = factor * (atFloor > 0 ? rise - atFloor : rise);
  }
  return { stocks, shares };
}

/**
 * Newton's correction of the solver's steps. `onBasis` is the price operator on the basis states. The derivative is
 * worked out again once values have moved by a few percent, or by less if the last step gained little.
 */
export function newtonCorrection(
  preconditioner: TwoGridPreconditioner,
  onBasis: PriceOperator,
  scale: number,
): Correction {
  const { model, quadrature } = onBasis.closing;
  let linearizedAt: Float64Array | undefined;
  let lastChange = Infinity;
  return {
    get delay() {
      return linearizedAt ? 0 : preconditioner.costInSteps(model.rates.size);
    },
    apply(before, after) {
      const values = preconditioner.onBasis(before);
      const change = relativeChange(onBasis, values, preconditioner.onBasis(after));
      const allowed = change > 0.3 * lastChange ? 0.002 : 0.03;
      const isStale = !linearizedAt || relativeChange(onBasis, linearizedAt, values) > allowed;
      lastChange = change;
      if (isStale) {
        const rule = onBasis.priceRule(values);
        preconditioner.linearize(
          Array.from(model.output, (_, state) => linearizationIn(rule, state, quadrature.nodes, scale / 8)),
        );
        linearizedAt = values;
      }
      preconditioner.correctValues(before, after);
      return isStale;
    },
  };
}
