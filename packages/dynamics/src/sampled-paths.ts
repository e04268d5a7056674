import { antithetic, randomStream, sparseMatrix } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import type { Impact } from "./impact.ts";
import { type Paths, responseVariables } from "./mean-paths.ts";
import { advancePaths, type PathBlock, pathMover } from "./path-kernel.ts";
import { pathTables } from "./path-tables.ts";
import { StateSampler } from "./state-sampler.ts";

export interface Sampling {
  stock: number;
  horizon: number;
  /** The baseline, then the shocked economy. */
  economies: Impact[];
  paths: number;
  seed: number;
}

/** Running moments, over independent batches of paths, of the two economies' sums. */
class BatchSums {
  readonly totals: [Float64Array, Float64Array];
  private readonly products: Float64Array[];
  private batches = 0;

  constructor(size: number) {
    this.totals = [new Float64Array(size), new Float64Array(size)];
    this.products = [0, 1, 2].map(() => new Float64Array(size));
  }

  add([baseline, shocked]: Float64Array[]): void {
    this.batches++;
    baseline.forEach((base, i) => {
      const gap = shocked[i] - base;
      this.totals[0][i] += base;
      this.totals[1][i] += shocked[i];
      this.products[0][i] += base * base;
      this.products[1][i] += base * gap;
      this.products[2][i] += gap * gap;
    });
  }

  /** The delta-method standard error of 100 · (shocked/baseline − 1). */
  standardError(i: number): number {
    const total = this.totals[0][i];
    if (total === 0) return 0;
    const response = this.totals[1][i] / total - 1;
    const residual =
      this.products[2][i] - 2 * response * this.products[1][i] + response ** 2 * this.products[0][i];
    return (100 * Math.sqrt((Math.max(0, residual) * this.batches) / (this.batches - 1))) / total;
  }
}

const firstPaths = (block: PathBlock, count: number): PathBlock =>
  Object.fromEntries(
    Object.entries(block).map(([name, array]) => [name, array.subarray(0, count)]),
  ) as unknown as PathBlock;

/**
 * Algorithm 2. Both economies get the same harvests and the same uniforms for their states. Paths run in batches,
 * which keeps memory flat and gives the standard errors. Within a batch the draws are antithetic, and the first state
 * is stratified, because that one draw would otherwise make most of the noise.
 */
export function sampledMeanPaths(
  equilibrium: Equilibrium,
  { stock, horizon, economies, paths, seed }: Sampling,
): { means: Paths[]; standardErrors: Paths; shareAtTop: number } {
  const { rates, harvest } = equilibrium.model;
  const random = antithetic(randomStream(seed));
  const usual = pathTables(equilibrium, equilibrium.rule);
  const later = new StateSampler(rates.transition);
  const first = new StateSampler(
    sparseMatrix(economies.length, rates.size, (row, add) => {
      for (const [state, mass] of economies[row].law.entries()) add(state, mass);
    }),
  );
  const onImpact = economies.map(({ period: { rule } }) =>
    rule === equilibrium.rule ? usual : pathTables(equilibrium, rule),
  );
  const batches = Math.max(50, Math.ceil(paths / 1000));
  const mover = pathMover(usual, later, Math.ceil(paths / batches));
  const batchSums = new BatchSums(3 * (horizon + 1));
  const sums = economies.map(() => new Float64Array(3 * (horizon + 1)));
  let beyond = 0;

  for (let batch = 0; batch < batches; batch++) {
    const size = Math.floor((paths + batch) / batches);
    const blocks = mover.blocks.map((block) => firstPaths(block, size));
    const { uniforms, harvests } = blocks[0];
    for (const [economy, { stocks, states }] of blocks.entries()) {
      stocks.fill(stock);
      // Each economy's first state comes from its own row of `first`.
      states.fill(economy);
    }
    for (let period = 0; period <= horizon; period++) {
      random.uniforms(uniforms);
      harvest.draw(random, harvests);
      if (period === 0)
        for (let path = 0; path < size; path++) uniforms[path] = (path + uniforms[path]) / size;
      for (const [economy, block] of blocks.entries()) {
        const totals =
          period === 0
            ? advancePaths(onImpact[economy], first, block, economies[economy].extraOutput)
            : mover.advance(block);
        sums[economy].set(totals.slice(0, 3), 3 * period);
        beyond += totals[3];
      }
    }
    batchSums.add(sums);
  }

  const byVariable = (valueAt: (i: number) => number): Paths => {
    const [price, inventory, volatility] = responseVariables.map((_, variable) =>
      Array.from({ length: horizon + 1 }, (_, period) => valueAt(3 * period + variable)),
    );
    return { price, inventory, volatility };
  };
  return {
    means: batchSums.totals.map((totals) => byVariable((i) => totals[i] / paths)),
    standardErrors: byVariable((i) => batchSums.standardError(i)),
    shareAtTop: beyond / (economies.length * paths * (horizon + 1)),
  };
}
