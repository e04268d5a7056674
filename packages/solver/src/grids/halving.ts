import { stationaryLaw } from "@carryover/discretization";
import { type StorageModel, usualPrice } from "@carryover/model";
import { locate } from "@carryover/numerics";
import { joiningFor } from "../rule/endogenous-grid.ts";
import { RuleByState } from "../rule/rule-by-state.ts";
import type { SeasonSolution } from "../solution.ts";

const mostHalvings = 14;

/** The limit on a grid's size. Each next state brings kinks of its own, but the more states there are, the less each kink weighs. */
const mostPoints = ({ rates }: StorageModel): number => Math.max(300, Math.min(4000, 3e5 / rates.size));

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

/** A stock whose true values are a column of some tables. */
interface Point {
  stock: number;
  source: SeasonSolution;
  column: number;
}

const pointsOf = (source: SeasonSolution): Point[] =>
  Array.from(source.grid, (stock, column) => ({ stock, source, column }));

/** The tables of some rising points. */
function gathered(points: Point[]): SeasonSolution {
  const count = points.length;
  const columns = Int32Array.from(points, ({ column }) => column);
  const widths = Int32Array.from(points, ({ source }) => source.grid.length);
  function table(of: "values" | "plans"): Float64Array {
    const sources = points.map(({ source }) => source[of] as Float64Array);
    const rows = new Float64Array((sources[0].length / widths[0]) * count);
    for (let state = 0, at = 0; at < rows.length; state++) {
      for (let i = 0; i < count; i++) rows[at++] = sources[i][state * widths[i] + columns[i]];
    }
    return rows;
  }
  const grid = Float64Array.from(points, ({ stock }) => stock);
  return { grid, values: table("values"), plans: points[0].source.plans && table("plans") };
}

/** The range of prices in which errors count. */
function testedPrices(model: StorageModel): [lowest: number, highest: number] {
  const highest = Math.min(model.priceCap, 1e3 * usualPrice(model));
  return [1e-6 * highest, highest];
}

/** Raises `errors` to a rule's relative errors in consumption in one state, at rising stocks whose true values are known. */
function measure(
  rule: RuleByState,
  state: number,
  { grid, values }: SeasonSolution,
  errors: Float64Array,
  [truths, availabilities, found]: Float64Array[],
): void {
  const { demand, satiation } = rule.model;
  const [lowest, highest] = testedPrices(rule.model);
  const prices = values.subarray(state * grid.length);
  let [from, to] = [0, grid.length];
  while (from < to && !(prices[from] < highest)) from++;
  while (to > from && !(prices[to - 1] > lowest)) to--;
  demand.quantityAll(prices, truths, from, to);
  for (let s = from; s < to; s++) availabilities[s] = grid[s] + truths[s];
  rule.consumptionsAlong(availabilities.subarray(from), 0, state, found.subarray(from, to));
  for (let s = from; s < to; s++) {
    const gap = Math.min(found[s], satiation) - truths[s];
    const error = Math.abs(gap) / (truths[s] - demand.lowerBound);
    if (error > errors[s]) errors[s] = error;
  }
}

/** For each stock of some samples, the largest such error in any likely state. */
function errorsAt(rule: RuleByState, samples: SeasonSolution[]): Float64Array[] {
  const errors = samples.map(({ grid }) => new Float64Array(grid.length));
  const scratch = [0, 1, 2].map(() => new Float64Array(Math.max(...errors.map(({ length }) => length))));
  for (const [state, mass] of stationaryLaw(rule.model.rates).entries()) {
    if (mass > 1e-7)
      for (const [i, sample] of samples.entries()) measure(rule, state, sample, errors[i], scratch);
  }
  return errors;
}

/** The rule in an interval depends on the values this many points to either side of it, through the slopes at its ends. */
const stencil = 2;

/** The points that decide the rule in some rising intervals, and the first few, which decide where storage starts. */
function around(points: Point[], intervals: number[]): Point[] {
  const isNeeded = new Uint8Array(points.length).fill(1, 0, 2 * stencil + 1);
  // The slopes at the top of the grid look further down.
  for (const s of intervals)
    isNeeded.fill(1, Math.max(0, Math.min(s - stencil, points.length - 1 - 2 * stencil)), s + stencil + 2);
  return points.filter((_, s) => isNeeded[s]);
}

/** Halves the intervals of a grid wherever the value inside is not what the rule on that grid says. */
export function halved(start: SeasonSolution, refinement: Refinement): SeasonSolution {
  const { model, valueAt, probes, allowed } = refinement;
  const probed = probes.length > 0 ? pointsOf(valueAt(probes)) : [];
  const reach = start.grid[start.grid.length - 1] + model.demand.quantity(testedPrices(model)[0]);
  let points = pointsOf(start);
  let latest = start;
  for (let round = 0; round < mostHalvings && points.length < mostPoints(model) - 1; round++) {
    const grid = Float64Array.from(points, ({ stock }) => stock);
    const isNew = (s: number): boolean => points[s]?.source === latest;
    // A new point changes the slopes at its neighbours too.
    const open = [...grid.keys()].filter(
      (s) =>
        s + 1 < grid.length &&
        (isNew(s - 1) || isNew(s) || isNew(s + 1) || isNew(s + 2)) &&
        allowed(grid[s], grid[s + 1]) < Infinity,
    );
    if (open.length === 0) break;
    const near = round === 0 ? start : gathered(around(points, open));
    const rule = new RuleByState(model, near.grid, joiningFor(model, "precise"), reach).update(near.values);
    latest = valueAt(Float64Array.from(open, (s) => (grid[s] + grid[s + 1]) / 2));

    const places = new Int32Array(grid.length).fill(-1);
    for (const [place, s] of open.entries()) places[s] = place;
    const placeOf = ({ stock }: Point): number => places[locate(grid, stock)];
    const inside = probed.filter((probe) => placeOf(probe) >= 0);
    const [errors, atProbes] = errorsAt(rule, inside.length > 0 ? [latest, gathered(inside)] : [latest]);
    for (const [i, probe] of inside.entries())
      errors[placeOf(probe)] = Math.max(errors[placeOf(probe)], atProbes[i] / 2);

    const excesses = errors.map((error, i) => error / allowed(grid[open[i]], grid[open[i] + 1]));
    // The worst go first, in case points run out.
    const taken = pointsOf(latest)
      .filter(({ column }) => excesses[column] > 1)
      .sort((a, b) => excesses[b.column] - excesses[a.column])
      .slice(0, mostPoints(model) - grid.length);
    if (taken.length === 0) break;
    points = [...points, ...taken].sort((a, b) => a.stock - b.stock);
  }
  return points.length > start.grid.length ? gathered(points) : start;
}
