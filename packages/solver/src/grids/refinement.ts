import { isSmoothed, modelWith, nextFactor, noFloor, seasonAfter } from "@carryover/model";
import { supplyRangeOf } from "../integration/supply-range.ts";
import { SupplyResponseGrid } from "../integration/supply-response-grid.ts";
import type { PriceOperator } from "../price-operator.ts";
import { EndogenousGrid, joiningFor } from "../rule/endogenous-grid.ts";
import type { Rule } from "../rule/rule.ts";
import { type Layout, valuer } from "../valuation.ts";
import { halved } from "./halving.ts";
import { stockRanges } from "./stock-ranges.ts";

/** Stocks that are never held may have errors this many times larger. */
const slack = 300;

/** The stocks from which a certain harvest leads to a bend of the next rule: an even sample, if they are many. */
function probesFor(rule: Rule, season: number, top: number): Float64Array {
  const { model } = rule;
  if (isSmoothed(model, season)) return new Float64Array(0);
  const factor = nextFactor(model, season);
  const harvests = factor > 0 ? model.harvest.quadrature(0).nodes : [0];
  const most = Math.min(1500, 5e4 / model.rates.size);
  const everyFew = <Item>(items: Item[]): Item[] =>
    items.filter((_, i) => i % Math.ceil(items.length / most) === 0);
  const stocks: number[] = [];
  for (const state of everyFew([...model.output.keys()])) {
    for (const bend of rule.bends(state, 0.01)) {
      for (let n = 0; n < harvests.length; n++) {
        const stock = (bend - model.output[state] - factor * harvests[n]) / model.survival;
        if (stock > 0 && stock < top) stocks.push(stock);
      }
    }
  }
  return Float64Array.from(everyFew(stocks)).sort();
}

/** Stocks rarer than this need no accuracy. */
const rare = 1e-9;

/** Whether each grid of the supply response covers the plans of the last step, whose result was `values`. */
export function coversPlans(operator: PriceOperator, values: Float64Array): boolean {
  const ranges = stockRanges(operator.solved(values), rare);
  return operator.valuations.every(
    (valuation, season) =>
      valuation.supplyGrid?.covers(supplyRangeOf(operator.model, season, valuation, ranges[season][0])) ??
      true,
  );
}

/**
 * Fits each season's layout to a solution, going back through one year. A period without a harvest passes on every
 * kink of the next one's prices, and no fixed grid can know where those fall. Any grid of the supply response is fitted to the plans found.
 * Nothing is returned if the layouts are good already.
 */
export function fittedLayouts(
  operator: PriceOperator,
  values: Float64Array,
  { tolerance, isFirst }: { tolerance: number; isFirst: boolean },
): { layouts: Layout[]; values: Float64Array } | undefined {
  const { model, valuations, closing } = operator;
  const solved = operator.solved(values);
  const ranges = stockRanges(solved, rare);
  const free = modelWith(model, { capacity: Infinity, ...noFloor });
  const layouts: Layout[] = [];
  let { rule } = solved.seasons[closing.season];
  for (let [season, isChanged] = [closing.season, false]; ; ) {
    season = seasonAfter(model, season, -1);
    const [before, [least, most]] = [valuations[season], ranges[season]];
    let { supplyGrid } = before;
    const range = supplyGrid && supplyRangeOf(model, season, before, least);
    if (range && (isFirst || !supplyGrid?.covers(range)))
      supplyGrid = new SupplyResponseGrid(model, season, range);
    const valueAt = valuer(model, { season, supplyGrid }, rule);
    const allowed = (from: number, to: number): number =>
      from > model.capacity ? Infinity : tolerance * (to < least || from > most ? slack : 1);
    const probes = probesFor(rule, season, before.grid[before.grid.length - 1]);
    const found = halved(valueAt(before.grid, before.plans), { model: free, valueAt, probes, allowed });
    layouts[season] = { season, grid: found.grid, supplyGrid, plans: found.plans };
    isChanged ||= found.grid !== before.grid || supplyGrid !== before.supplyGrid;
    if (season === closing.season) return isChanged ? { layouts, values: found.values } : undefined;
    rule = new EndogenousGrid(model, found.grid, joiningFor(model, "precise")).update(found.values);
  }
}
