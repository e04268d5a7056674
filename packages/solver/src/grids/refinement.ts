import { stationaryLaw } from "@carryover/discretization";
import {
  isSmoothed,
  modelWith,
  nextFactor,
  noFloor,
  type StorageModel,
  seasonAfter,
  usualPrice,
} from "@carryover/model";
import { locate } from "@carryover/numerics";
import { supplyRangeOf } from "../integration/supply-range.ts";
import { SupplyResponseGrid } from "../integration/supply-response-grid.ts";
import type { PriceOperator } from "../price-operator.ts";
import type { ConsumptionRule } from "../rule/consumption-rule.ts";
import { EndogenousGrid, joiningFor } from "../rule/endogenous-grid.ts";
import type { SeasonSolution } from "../solution.ts";
import { type Layout, Valuation } from "../valuation.ts";
import { stockRanges } from "./stock-ranges.ts";

const mostHalvings = 14;

/** The limit on a grid's size. Each next state brings kinks of its own, but the more states there are, the less each kink weighs. */
const mostPoints = ({ rates }: StorageModel): number => Math.max(300, Math.min(4000, 3e5 / rates.size));

/** Stocks that are never held may have errors this many times larger. */
const slack = 300;

/** What it takes to refine one season's grid. */
interface Refinement {
  /** The model without its floor and capacity, whose corners are placed exactly on any grid. */
  model: StorageModel;
  /** The true values of any stocks, given the next season's rule. */
  valueAt(stocks: Float64Array): SeasonSolution;
  /** Rising stocks at which the value may bend. A floor's two bends can lie so close together that the midpoint of their interval shows neither. */
  probes: Float64Array;
  /** The relative error in consumption that is allowed between two stocks. */
  allowed(from: number, to: number): number;
}

/** All the points of `own` and those of `other` that are `taken`, by rising stock. */
function merged(own: SeasonSolution, other: SeasonSolution, taken: number[]): SeasonSolution {
  const sources = [...Array.from(own.grid, (_, s) => [0, s]), ...taken.map((s) => [1, s])];
  const grids = [own.grid, other.grid];
  sources.sort(([a, s], [b, t]) => grids[a][s] - grids[b][t]);
  const table = (tables: Float64Array[]): Float64Array => {
    const states = tables[0].length / own.grid.length;
    const rows = new Float64Array(states * sources.length);
    for (const [column, [side, s]] of sources.entries()) {
      for (let state = 0; state < states; state++)
        rows[state * sources.length + column] = tables[side][state * grids[side].length + s];
    }
    return rows;
  };
  return {
    grid: table(grids),
    values: table([own.values, other.values]),
    plans: own.plans && other.plans && table([own.plans, other.plans]),
  };
}

/** For each stock whose true values are known, a rule's largest relative error in consumption in any likely state. */
function errorsAt(rule: ConsumptionRule, { grid, values }: SeasonSolution): Float64Array {
  const { demand, priceCap, rates } = rule.model;
  const highest = Math.min(priceCap, 1e3 * usualPrice(rule.model));
  const errors = new Float64Array(grid.length);
  for (const [state, mass] of stationaryLaw(rates).entries()) {
    for (let s = 0; s < grid.length && mass > 1e-7; s++) {
      const value = values[state * grid.length + s];
      if (!(value > 1e-6 * highest && value < highest)) continue;
      const consumption = demand.quantity(value);
      const error = Math.abs(rule.consumption(grid[s] + consumption, state) - consumption);
      errors[s] = Math.max(errors[s], error / (consumption - demand.lowerBound));
    }
  }
  return errors;
}

/** The stocks from which a certain harvest leads to a bend of the next rule: an even sample, if they are many. */
function probesFor(rule: ConsumptionRule, season: number, top: number): Float64Array {
  const { model } = rule;
  if (isSmoothed(model, season)) return new Float64Array(0);
  const factor = nextFactor(model, season);
  const harvests = factor > 0 ? model.harvest.quadrature(0).nodes : [0];
  const most = Math.min(1500, 5e4 / model.rates.size);
  const everyFew = <Item>(items: Item[]): Item[] =>
    items.filter((_, i) => i % Math.ceil(items.length / most) === 0);
  const stocks = everyFew([...model.output.keys()]).flatMap((state) =>
    rule
      .bends(state, 0.01)
      .flatMap((bend) =>
        Array.from(harvests, (size) => (bend - model.output[state] - factor * size) / model.survival),
      ),
  );
  return Float64Array.from(everyFew(stocks.filter((stock) => stock > 0 && stock < top))).sort();
}

/** Halves the intervals of a grid wherever the value inside is not what the rule on that grid says. */
function halved(start: SeasonSolution, { model, valueAt, probes, allowed }: Refinement): SeasonSolution {
  const probed = probes.length > 0 ? valueAt(probes) : undefined;
  let solution = start;
  let added: Set<number> | undefined;
  for (let round = 0; round < mostHalvings && solution.grid.length < mostPoints(model) - 1; round++) {
    const { grid, values } = solution;
    // A new point changes the slopes at its neighbours too.
    const isNew = (s: number): boolean => [-1, 0, 1, 2].some((i) => added?.has(grid[s + i]) ?? true);
    const open = [...grid.keys()].filter(
      (s) => s + 1 < grid.length && isNew(s) && allowed(grid[s], grid[s + 1]) < Infinity,
    );
    if (open.length === 0) break;
    const middles = valueAt(Float64Array.from(open, (s) => (grid[s] + grid[s + 1]) / 2));
    const rule = new EndogenousGrid(model, grid, joiningFor(model, "precise")).update(values);
    const errors = errorsAt(rule, middles);
    for (const [probe, error] of probed ? errorsAt(rule, probed).entries() : []) {
      const i = open.indexOf(locate(grid, probes[probe]));
      if (i >= 0) errors[i] = Math.max(errors[i], error / 2);
    }
    const excesses = errors.map((error, i) => error / allowed(grid[open[i]], grid[open[i] + 1]));
    // The worst go first, in case points run out.
    const taken = [...open.keys()]
      .filter((i) => excesses[i] > 1)
      .sort((i, j) => excesses[j] - excesses[i])
      .slice(0, mostPoints(model) - grid.length);
    if (taken.length === 0) break;
    added = new Set(taken.map((i) => middles.grid[i]));
    solution = merged(solution, middles, taken);
  }
  return solution;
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
  const ranges = stockRanges(solved, 1e-9);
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
    const valueAt = (grid: Float64Array): SeasonSolution => {
      const valuation = new Valuation(model, { season, grid, supplyGrid });
      return { grid, values: valuation.of(rule), plans: valuation.plans };
    };
    const allowed = (from: number, to: number): number =>
      from > model.capacity ? Infinity : tolerance * (to < least || from > most ? slack : 1);
    const probes = probesFor(rule, season, before.grid[before.grid.length - 1]);
    const found = halved(valueAt(before.grid), { model: free, valueAt, probes, allowed });
    layouts[season] = { season, grid: found.grid, supplyGrid };
    isChanged ||= found.grid !== before.grid || supplyGrid !== before.supplyGrid;
    if (season === closing.season) return isChanged ? { layouts, values: found.values } : undefined;
    rule = new EndogenousGrid(model, found.grid, joiningFor(model, "precise")).update(found.values);
  }
}
