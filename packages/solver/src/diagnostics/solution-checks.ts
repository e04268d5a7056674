import { inputError, message, option } from "@carryover/errors";
import { hasSharpBends, runawayPrices, type StorageModel } from "@carryover/model";
import { extremeYear } from "../grids/stock-ranges.ts";
import type { Solved } from "../solution.ts";

/**
 * Stops an iteration that runs away. Its values rise from below every equilibrium's, so once no harvest in any state
 * would make storers sell out, none would in an equilibrium either. Real markets may never sell out, so there the
 * test is put to the largest stock. `kappa` is the asymptotic yield.
 */
export function requireStockouts(model: StorageModel, kappa: number, values: Float64Array): void {
  const { demand, harvest, output } = model;
  const stocks = values.length / output.length;
  const tested = hasSharpBends(model) ? stocks - 1 : 0;
  const sellsOut = (added: number, state: number): boolean =>
    !(values[state * stocks + tested] >= demand.price(harvest.lower + added));
  if (model.capacity === Infinity && !output.some(sellsOut)) throw runawayPrices(model, kappa);
}

/** Refuses a solution in which a bad year leaves less than nothing to consume in some season. */
export function requireFeasible(solved: Solved): void {
  const { seasons, leastConsumption, capacity } = solved.model;
  if (seasons.length === 1) return;
  const short = extremeYear(solved, 0, 0, 1e-9).findIndex(
    ({ availability }) => availability < leastConsumption,
  );
  if (short < 0) return;
  const cause =
    capacity < Infinity
      ? message`a ${option("capacity")} of ${capacity} is too small to last until the next harvest, or storing costs too much`
      : "storing until the next harvest costs too much, or demand and output vary too much";
  throw inputError(
    message`With these ${option("seasons")}, a bad year leaves nothing to consume in season ${short + 1}: ${cause}.`,
  );
}
