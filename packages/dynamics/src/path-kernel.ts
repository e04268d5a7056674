import { addressesOf, hasKernels, sum, Workspace } from "@carryover/numerics";
import { buckets, type PathTables, segmentSize, volatilityPoints } from "./path-tables.ts";
import { drawBuckets, type StateSampler } from "./state-sampler.ts";

/** A batch of paths of one economy, with this period's draws. `prices` is scratch space. */
export interface PathBlock {
  stocks: Float64Array;
  states: Int32Array;
  harvests: Float64Array;
  uniforms: Float64Array;
  prices: Float64Array;
}

/** Sums over a block's paths, and how many of their stocks are beyond the grid. */
export type Totals = [price: number, inventory: number, volatility: number, beyond: number];

/** Turns the consumption that a step left in `prices` into prices, and adds them up. */
function totalPrice({ rule: { model } }: PathTables, { prices }: PathBlock): number {
  model.demand.priceAll(prices, model.satiation);
  return sum(prices);
}

/** Moves a block through one period: draws the states, adds the harvests and applies the storage rule. */
export function advancePaths(
  tables: PathTables,
  sampler: StateSampler,
  block: PathBlock,
  extraOutput: number,
): Totals {
  const { segments, guide, lowest, bucketsPerUnit, volatility, pointsPerRoot, rule } = tables;
  const { survival, output, satiation } = rule.model;
  const { stocks, states, harvests, prices } = block;
  sampler.drawAll(states, block.uniforms);
  let inventories = 0;
  let volatilities = 0;
  let beyond = 0;
  for (let path = 0; path < stocks.length; path++) {
    const state = states[path];
    const availability = survival * stocks[path] + harvests[path] + output[state] + extraOutput;
    const bucket = Math.max(0, Math.min(buckets - 1, Math.floor((availability - lowest) * bucketsPerUnit)));
    let at = guide[state * buckets + bucket];
    while (segments[at + 1] <= availability) at += segmentSize;
    const t = availability - segments[at];
    const consumption =
      segments[at + 2] + t * (segments[at + 3] + t * (segments[at + 4] + t * segments[at + 5]));
    // The absolute value mends a stock that rounding leaves a hair below zero.
    const stock = Math.abs(
      consumption < satiation ? availability - consumption : rule.sated[state] - satiation,
    );
    prices[path] = consumption;
    stocks[path] = stock;
    inventories += stock;

    let position = Math.sqrt(stock) * pointsPerRoot;
    if (position >= volatilityPoints) {
      beyond++;
      position = volatilityPoints - 1e-9;
    }
    const below = Math.floor(position);
    const entry = state * (volatilityPoints + 1) + below;
    volatilities += volatility[entry] + (position - below) * (volatility[entry + 1] - volatility[entry]);
  }
  return [totalPrice(tables, block), inventories, volatilities, beyond];
}

const workspace = new Workspace();

/**
 * Blocks of up to `size` paths for two economies that share their draws, and the fastest way to move one through an
 * ordinary period. They are valid until the next call.
 */
export function pathMover(
  tables: PathTables,
  sampler: StateSampler,
  size: number,
): { blocks: PathBlock[]; advance(block: PathBlock): Totals } {
  if (!hasKernels()) {
    const [harvests, uniforms, prices] = [0, 1, 2].map(() => new Float64Array(size));
    const blocks = [0, 1].map(() => ({
      harvests,
      uniforms,
      prices,
      stocks: prices.slice(),
      states: new Int32Array(size),
    }));
    return { blocks, advance: (block) => advancePaths(tables, sampler, block, 0) };
  }
  const { rule, guide, segments, volatility, lowest, bucketsPerUnit, pointsPerRoot } = tables;
  const { survival, satiation, output, demand } = rule.model;
  const states = new Int32Array(size);
  const { kernels, placed } = workspace.place([
    ...([size, size, size, size, states, size, states] as const),
    ...([
      sampler.guide,
      sampler.cumulative,
      sampler.indices,
      guide,
      segments,
      output,
      rule.sated,
      volatility,
    ] as const),
    Float64Array.of(survival, satiation, lowest, bucketsPerUnit, pointsPerRoot, 0, 0, 0, 0),
  ]);
  const draws = { harvests: placed[0], uniforms: placed[1], prices: placed[2] };
  const shared = addressesOf(placed.slice(7));
  const scalars = placed[15];
  return {
    blocks: [
      { ...draws, stocks: placed[3], states: placed[4] },
      { ...draws, stocks: placed[5], states: placed[6] },
    ],
    advance(block) {
      const own = addressesOf([block.stocks, block.states, block.harvests, block.uniforms, block.prices]);
      kernels.advancePaths(...own, ...shared, block.stocks.length, drawBuckets, buckets, volatilityPoints);
      const price = demand.gradient === undefined ? totalPrice(tables, block) : demand.gradient * scalars[8];
      return [price, scalars[5], scalars[6], scalars[7]];
    },
  };
}
