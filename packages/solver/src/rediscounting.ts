import { modelWith, seasonAfter } from "@carryover/model";
import type { Equilibrium } from "./equilibrium.ts";
import { supplyGridFor } from "./integration/supply-response-grid.ts";
import { EndogenousGrid, joiningFor } from "./rule/endogenous-grid.ts";
import type { SolvedSeason } from "./solution.ts";
import { Valuation } from "./valuation.ts";

/** A season's rule and plans if that one period is discounted by `factor` times as much, and all later ones as usual. */
export function rediscounted(equilibrium: Equilibrium, season: number, factor: number): SolvedSeason {
  const { model, seasons, preset } = equilibrium;
  const { grid } = seasons[season];
  let { values, plans } = seasons[season];
  const costs = grid.map(model.costAt);
  values = values.map((value, at) => factor * (value + costs[at % grid.length]) - costs[at % grid.length]);
  const changed = modelWith(model, { discount: model.discount.map((discount) => factor * discount) });
  // Plans change too, and with them expected prices. The first pass finds the range of the new plans.
  for (let pass = 0; plans && pass < 2; pass++) {
    const valuation: Valuation = new Valuation(changed, {
      season,
      grid,
      supplyGrid: supplyGridFor(equilibrium, season, plans),
    });
    values = valuation.of(seasons[seasonAfter(model, season)].rule);
    plans = valuation.plans;
  }
  return {
    grid,
    values,
    plans,
    rule: new EndogenousGrid(model, grid, joiningFor(model, preset)).update(values),
  };
}
