import { advice, inputError, joinMessages, message, option } from "@carryover/errors";
import { hasSharpBends, isSmoothed, nextFactor, type StorageModel, scalesHarvest } from "@carryover/model";
import { productCost } from "@carryover/numerics";
import { dividedGrid, fittedGrid, gridFor, mostFittedPoints, usualReach } from "./grids/storage-grid.ts";
import { cellEdges, nodesPerCell } from "./integration/cells.ts";
import { suppliesFrom } from "./integration/supplies.ts";
import type { SolveOptions } from "./solve-options.ts";
import { firstSupplyGrid } from "./valuation.ts";

/** The options whose lowering would shrink a problem. */
function sizeOptions({ rates }: StorageModel, { gridPoints }: SolveOptions, shockStates: number): string[] {
  const base = rates.shock?.base ?? rates;
  return [
    ...(gridPoints ? ["gridPoints"] : []),
    ...(base.size > 1 ? ["rate.states"] : []),
    ...(base.activitySensitivity > 0 ? ["activity.states"] : []),
    ...(rates.shock || shockStates > 1 ? ["demandShock.states"] : []),
  ];
}

const shareOfLimit = ({ rates }: StorageModel, stocks: number, nodes: number): number =>
  Math.max(
    (rates.size * stocks) / 2.5e6,
    (rates.size * nodes) / 2e7,
    (productCost(rates.transition) * stocks) / 2e9,
  );

/** The number of values that the harvest after a season may take, where it is discrete or nothing. */
const harvestValues = (model: StorageModel, season: number): number =>
  nextFactor(model, season) > 0 ? model.harvest.quadrature(0).nodes.length : 1;

/**
 * Refuses a period with so many stocks or harvest nodes that it would take gigabytes or hours. `shockStates` is the size
 * of a demand shock that the model does not have yet.
 */
export function requireTractable(
  model: StorageModel,
  stocks: number,
  nodes: number,
  options: SolveOptions = {},
  shockStates = 1,
): void {
  if (shockStates * shareOfLimit(model, stocks, nodes) <= 1) return;
  const names = sizeOptions(model, options, shockStates);
  const keys = joinMessages(
    names.map((name) => message`${option(name)}`),
    " or ",
  );
  const remedy =
    names.length > 0 ? advice(names[0], message`Lower ${keys}.`) : "Give the harvest fewer values.";
  throw inputError(
    message`The problem is too large: ${model.rates.size * shockStates} states by ${stocks} grid points. The limits are 2.5 million states × grid points, 20 million states × harvest nodes and 2 billion transitions × grid points. ${remedy}`,
  );
}

/**
 * The same for the first grids of the `precise` preset, before any work on them. Later grids are not checked, so that
 * nothing is refused after a long wait. They are at most a few times larger.
 */
export function requireTractableYear(model: StorageModel, options: SolveOptions, shockStates = 1): void {
  // A fit solves thousands of small models, whose grids need not be built twice to know that.
  const isPlain = model.harvest.continuous && !scalesHarvest(model);
  if (isPlain && shockStates * shareOfLimit(model, options.gridPoints ?? mostFittedPoints, 1e5) <= 1) return;
  for (const season of model.seasons.keys()) {
    const grid = gridFor(model, season, options.gridMax ?? usualReach(model), options);
    const supplyGrid = firstSupplyGrid(model, season, grid);
    const supplies = supplyGrid?.supplies ?? suppliesFrom(model, season, grid);
    const count = supplies.carried.length;
    const nodes = isSmoothed(model, season)
      ? nodesPerCell * (cellEdges(model, supplies, { fineness: 1, widens: true }).length - 1)
      : count * harvestValues(model, season);
    // A continuous harvest has two rows for each planned supply: its price and its revenue.
    const rows = supplyGrid && model.harvest.continuous ? 2 * count : count;
    requireTractable(model, Math.max(grid.length, rows), nodes, options, shockStates);
  }
}

/**
 * The grid that carries the distribution of a season's stocks, given the solver's. Where the usual one would pass
 * the limits it is thinned, since by now the user has waited for the solution.
 */
export function distributionGrid(model: StorageModel, season: number, grid: Float64Array): Float64Array {
  const usual = hasSharpBends(model)
    ? dividedGrid(model, season, grid)
    : fittedGrid(model, season, grid[grid.length - 1]);
  const nodes = isSmoothed(model, season) ? 0 : usual.length * harvestValues(model, season);
  // Stocks seldom reach the upper half of the grid, and most work leaves it out.
  const sparseness = shareOfLimit(model, usual.length, nodes) / 2;
  return sparseness > 1 ? dividedGrid(model, season, grid, { sparseness }) : usual;
}
