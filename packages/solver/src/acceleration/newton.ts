import { type StorageModel, stockScale } from "@carryover/model";
import type { Correction } from "@carryover/numerics";
import type { HarvestQuadrature } from "../integration/harvest-quadrature.ts";
import { relativeChange } from "../iteration.ts";
import type { PriceOperator } from "../price-operator.ts";
import { EndogenousGrid, joiningFor } from "../rule/endogenous-grid.ts";
import type { Solved } from "../solution.ts";
import { modelOn } from "./fewer-states.ts";
import { linearizationIn, stocksAfterYear } from "./linearization.ts";
import { TwoGridPreconditioner } from "./two-grid-preconditioner.ts";

/** Takes solutions on one set of grids to the basis states. Each result is valid until the next. */
function restrictionTo(
  preconditioner: TwoGridPreconditioner,
  whole: StorageModel,
): (solved: Solved) => Solved {
  const model = modelOn(preconditioner.basis, whole);
  const endogenousGrids: EndogenousGrid[] = [];
  return ({ seasons }) => ({
    model,
    seasons: seasons.map(({ grid, values: all, plans }, season) => {
      const values = preconditioner.onBasis(all, grid.length);
      endogenousGrids[season] ??= new EndogenousGrid(model, grid, joiningFor(model, "precise"));
      const rule = endogenousGrids[season].update(values);
      return { grid, values, rule, plans: plans && preconditioner.onBasis(plans, grid.length) };
    }),
  });
}

/**
 * Newton's corrections of the steps of an operator, on all of a model's states or on the basis states alone. They share
 * one derivative. It is worked out again once values have moved by a few percent, or by less if the last step gained little.
 */
export function newtonCorrections(
  preconditioner: TwoGridPreconditioner,
  model: StorageModel,
): (operator: PriceOperator) => Correction {
  const gap = stockScale(model) / 8;
  const onBasis = restrictionTo(preconditioner, model);
  let linearizedAt: Float64Array | undefined;
  let lastChange = Infinity;
  return (operator) => ({
    get delay() {
      return linearizedAt ? 0 : preconditioner.costInSteps(operator.model.rates.size);
    },
    apply(before, after) {
      const values = preconditioner.onBasis(before);
      const change = relativeChange(operator, values, preconditioner.onBasis(after));
      const allowed = change > 0.3 * lastChange ? 0.002 : 0.03;
      const isStale = !linearizedAt || relativeChange(operator, linearizedAt, values) > allowed;
      lastChange = change;
      if (isStale) {
        const solved = onBasis(operator.solved(values));
        preconditioner.linearize((state, nodes) => linearizationIn(solved, state, nodes, gap));
        linearizedAt = values;
      }
      preconditioner.correctValues(before, after);
      return isStale;
    },
  });
}

/** The same for the steps of a distribution of the closing season's stocks, a year at a time, on some `grid`. */
export function distributionCorrection(
  solved: Solved,
  grid: Float64Array,
  quadrature: HarvestQuadrature,
): Correction {
  const { model } = solved;
  const preconditioner = new TwoGridPreconditioner(model, grid, quadrature);
  const top = grid[grid.length - 1];
  let isReady = false;
  return {
    delay: preconditioner.costInSteps(model.rates.size),
    apply(before, after) {
      if (!isReady)
        preconditioner.linearize((place, nodes) => ({
          stocks: stocksAfterYear(solved, preconditioner.basis.states[place], nodes).map((stock) =>
            Math.min(stock, top),
          ),
          // A little mass is left to leak, or else 1 − J would be singular.
          shares: new Float64Array(nodes.length).fill(1 - 1e-6),
        }));
      isReady = true;
      preconditioner.correctMasses(before, after);
      return false;
    },
  };
}
