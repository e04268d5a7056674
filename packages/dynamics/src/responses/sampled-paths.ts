import { inputError, message, option } from "@carryover/errors";
import { antithetic, randomStream } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { plainBatch } from "./path-batch.ts";
import { kernelBatch } from "./path-kernel.ts";
import {
  addedVariables,
  type MarketPaths,
  type MeanPaths,
  type Paths,
  pathsBy,
  type ResponseProblem,
  responseVariables,
} from "./response-problem.ts";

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

/**
 * Algorithm 2. Both economies get the same harvests and the same uniforms for their states. Paths run in batches,
 * which keeps memory flat and gives the standard errors. Within a batch the draws are antithetic, and the first state
 * is stratified, because that one draw would otherwise make most of the noise.
 */
export function sampledMeanPaths(
  equilibrium: Equilibrium,
  problem: ResponseProblem,
  { paths, seed }: { paths: number; seed: number },
): MeanPaths & { standardErrors: Paths & MarketPaths } {
  const { model } = equilibrium;
  const { horizon, economies } = problem;
  const start = problem.origin.holding;
  if (!start)
    throw inputError(
      message`With an ${option("availability")} of all, ${option("method")} must be exact. It needs no ${option("paths")} or ${option("seed")}.`,
    );
  const random = antithetic(randomStream(seed));
  const batches = Math.max(50, Math.ceil(paths / 1000));
  const size = Math.ceil(paths / batches);
  const batch =
    kernelBatch(equilibrium, problem, start, size) ?? plainBatch(equilibrium, problem, start, size);
  // Sums are laid out by period and then variable.
  const variables = responseVariables.length + addedVariables(model).length;
  const batchSums = new BatchSums(variables * (horizon + 1));
  const sums = economies.map(() => new Float64Array(variables * (horizon + 1)));
  let beyond = 0;

  for (let index = 0; index < batches; index++) {
    const count = Math.floor((paths + index) / batches);
    const [uniforms, harvests] = [batch.uniforms.subarray(0, count), batch.harvests.subarray(0, count)];
    for (let period = 0; period <= horizon; period++) {
      random.uniforms(uniforms);
      model.harvest.draw(random, harvests);
      if (period === 0)
        for (let path = 0; path < count; path++) uniforms[path] = (path + uniforms[path]) / count;
      for (const [economy, own] of sums.entries()) {
        const totals = batch.advance(economy, period, count);
        own.set(totals.slice(0, variables), variables * period);
        beyond += totals[variables];
      }
    }
    batchSums.add(sums);
  }

  const pathsOf = (valueAt: (i: number) => number): Paths & MarketPaths =>
    pathsBy(model, (variable) =>
      Array.from({ length: horizon + 1 }, (_, period) => valueAt(variables * period + variable)),
    );
  return {
    means: batchSums.totals.map((totals) => pathsOf((i) => totals[i] / paths)),
    standardErrors: pathsOf((i) => batchSums.standardError(i)),
    shareOffGrid: beyond / (economies.length * paths * (horizon + 1)),
  };
}
