import { seasonAfter } from "@carryover/model";
import type { Equilibrium } from "./equilibrium.ts";
import { supplyRangeOf, widened } from "./integration/supply-range.ts";
import { SupplyResponseGrid, supplyGridFor } from "./integration/supply-response-grid.ts";
import { EndogenousGrid, joiningFor } from "./rule/endogenous-grid.ts";
import type { NextPrices, Rule } from "./rule/rule.ts";
import type { SolvedSeason } from "./solution.ts";
import { Valuation } from "./valuation.ts";

/** How one period differs from the equilibrium's, in ways that everyone knows of beforehand. */
export interface PeriodChange {
  /** Added to the gross annual rate that discounts this period to the one before. */
  rateShift: number;
  /** Added to net output. */
  extraOutput: number;
}

/** A period's prices as the period before values them. A higher rate discounts by more, which is the same as lower prices. */
function changedPrices(rule: Rule, { rateShift, extraOutput }: PeriodChange): NextPrices {
  const { rate, periodsPerYear } = rule.model;
  return {
    kinks: (state) => rule.kinks(state).map((kink) => kink - extraOutput),
    pricesAlong(nodes, shift, state, out) {
      rule.pricesAlong(nodes, shift + extraOutput, state, out);
      const factor = (1 + rateShift / rate[state]) ** (-1 / periodsPerYear);
      for (let q = 0; q < out.length; q++) out[q] *= factor;
    },
  };
}

/** A season's valuation, with what it gives when nothing is changed. */
interface Reference {
  valuation: Valuation;
  values: Float64Array;
  plans?: Float64Array;
}

/**
 * Steps the price operator back from the equilibrium, through periods that differ from its own. Each step is set against
 * the same step with no change, and the difference is applied to the equilibrium. The solver's own small errors then cancel,
 * so that even a change of one basis point gets its true response.
 */
export class BackwardSteps {
  private readonly equilibrium: Equilibrium;
  private readonly references: Reference[] = [];

  constructor(equilibrium: Equilibrium) {
    this.equilibrium = equilibrium;
  }

  /** The solution of a period in `season`, given the rule of the next period and how that period is changed. */
  before(season: number, next: Rule, change: PeriodChange): SolvedSeason {
    const { model, seasons, preset } = this.equilibrium;
    const usual = seasons[season];
    const { grid } = usual;
    const { reference, stepped } = this.step(season, changedPrices(next, change));
    const costs = grid.map(model.costAt);
    const values = stepped.map((value, at) => {
      const cost = costs[at % grid.length];
      // A value plus its cost is a discounted price, which is never negative and is changed in proportion.
      const unchanged = reference.values[at] + cost;
      const ratio = (usual.values[at] + cost) / unchanged;
      return ratio > 0.9 && ratio < 1.1
        ? ratio * (value + cost) - cost
        : value + usual.values[at] - reference.values[at];
    });
    const [own, changed, unchanged] = [usual.plans, reference.valuation.plans, reference.plans];
    const plans = changed && unchanged && own?.map((plan, at) => plan + changed[at] - unchanged[at]);
    return {
      grid,
      values,
      plans,
      rule: new EndogenousGrid(model, grid, joiningFor(model, preset)).update(values),
    };
  }

  /** One valuation. If the plans leave the range of its grid of supplies, it is made again on a wider one. */
  private step(season: number, prices: NextPrices): { reference: Reference; stepped: Float64Array } {
    const { model, seasons } = this.equilibrium;
    const { grid } = seasons[season];
    this.references[season] ??= this.referenceOn(season, supplyGridFor(this.equilibrium, season));
    for (let attempt = 1; ; attempt++) {
      const reference = this.references[season];
      const stepped = reference.valuation.of(prices);
      const { supplyGrid, plans } = reference.valuation;
      if (!supplyGrid || attempt === 3) return { reference, stepped };
      const range = supplyRangeOf(model, season, { grid, plans }, supplyGrid.range.leastStock);
      if (supplyGrid.covers(range)) return { reference, stepped };
      this.references[season] = this.referenceOn(
        season,
        new SupplyResponseGrid(model, season, widened(supplyGrid.range, range)),
      );
    }
  }

  private referenceOn(season: number, supplyGrid?: SupplyResponseGrid): Reference {
    const { model, seasons } = this.equilibrium;
    const valuation = new Valuation(model, { season, grid: seasons[season].grid, supplyGrid });
    const values = valuation.of(seasons[seasonAfter(model, season)].rule);
    return { valuation, values, plans: valuation.plans?.slice() };
  }
}
