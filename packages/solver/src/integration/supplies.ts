import { nextFactor, type StorageModel, seasonalStocks } from "@carryover/model";
import { extent } from "@carryover/numerics";

/** What may be on offer next period. Supply r is carried[r] + factor·harvest, with an equal run for each factor. */
export interface Supplies {
  readonly carried: Float64Array;
  readonly factors: readonly number[];
}

/** The supplies from a season's stocks, if producers do not respond. */
export const suppliesFrom = (model: StorageModel, season: number, grid: Float64Array): Supplies => ({
  carried: grid.map((stock) => model.survival * stock),
  factors: [nextFactor(model, season)],
});

export const factorOf = ({ carried, factors }: Supplies, supply: number): number =>
  factors[Math.floor((supply * factors.length) / carried.length)];

/** The supply up to which prices may bend sharply: consumption, the stock that a season needs, and any limit in reach. */
export function bendsUpTo(model: StorageModel, top: number): number {
  const { harvest, capacity, policy } = model;
  return (
    harvest.mean +
    Math.max(...seasonalStocks(model), capacity < top ? capacity : 0, Math.min(policy.capacity, top))
  );
}

/** Cells as wide as the harvest's scale, wider where stocks are large, and narrower where demand blows up. `widens` doubles those that stocks seldom reach. */
export function cellEdges(
  model: StorageModel,
  supplies: Supplies,
  unit: number,
  fineness: number,
  widens: boolean,
): Float64Array {
  const { harvest, demand, output, priceCap, seasons, leastConsumption } = model;
  const { carried, factors } = supplies;
  const [least, most] = extent(output);
  const [[bottom], [, top]] = [harvest.lower, harvest.upper].map((size) =>
    extent(carried.map((stock, supply) => stock + factorOf(supplies, supply) * size)),
  );
  const reach = bendsUpTo(model, top);
  // A season's prices bend as sharply as the smallest later harvest lets them.
  const smallest = Math.max(Math.min(...seasons), Math.max(...seasons) / 8);
  const wanted = unit * Math.min(...factors, seasons.length > 1 ? smallest : Infinity);
  const scale = Math.max(wanted, (Math.min(reach, top) - bottom) / 1500);
  // A grid ends where stocks all but never go, so they seldom pass a quarter of the way.
  const seldom = Math.max(7 * unit * Math.max(...factors), (top - reach) / 4);
  const edges = [bottom];
  for (let edge = bottom; edge < top; edges.push(edge)) {
    const beyond = edge - reach - (most - least);
    const width = Math.max(
      widens && beyond > seldom ? 2 * scale : scale,
      0.05 * beyond,
      (most - least) / 200,
    );
    const room = Math.max(edge + least, leastConsumption) - demand.lowerBound;
    edge += Math.min(width, priceCap < Infinity ? width : Math.max(0.08 * room, scale / 64)) / fineness;
  }
  return Float64Array.from(edges);
}
