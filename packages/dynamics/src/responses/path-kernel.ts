import { scalesHarvest } from "@carryover/model";
import { addressesOf, extent, hasKernels, Workspace } from "@carryover/numerics";
import { type Equilibrium, ruleKernel } from "@carryover/solver";
import type { Holding } from "../simulation/path.ts";
import { drawBuckets, StateSampler } from "../simulation/state-sampler.ts";
import { impactSampler, type PathBatch } from "./path-batch.ts";
import { addedVariables, type ResponseProblem } from "./response-problem.ts";
import { volatilityIntervals, volatilityTable } from "./volatility-table.ts";

const workspace = new Workspace();

/**
 * The batch of `plainBatch` in WebAssembly, several times as fast. It is valid until the next call. There is none where
 * the harvest is not iid, a feature adds variables, or a shock changes the rule.
 */
export function kernelBatch(
  equilibrium: Equilibrium,
  problem: ResponseProblem,
  start: Holding,
  size: number,
): PathBatch | undefined {
  const { model, rule, grid } = equilibrium;
  const { harvest, survival } = model;
  const keepsRule = problem.economies.every(({ periods }) => periods.length <= 1);
  if (!hasKernels() || scalesHarvest(model) || addedVariables(model).length > 0 || !keepsRule)
    return undefined;
  const [least, most] = extent(model.output);
  const storage = ruleKernel(rule, harvest.lower + least, grid[grid.length - 1] + harvest.upper + most);
  const volatility = volatilityTable(equilibrium);
  const [first, later] = [impactSampler(problem), new StateSampler(model.rates.transition)];
  const noStates = new Int32Array(size);
  const { kernels, placed } = workspace.place([
    ...([size, size, size, size, noStates, size, noStates] as const),
    ...([model.output, volatility.values, 2, later.guide, later.cumulative, later.indices] as const),
    ...storage.operands,
  ]);
  const [
    uniforms,
    harvests,
    scratch,
    baseStocks,
    baseStates,
    shockedStocks,
    shockedStates,
    output,
    table,
    totals,
  ] = placed;
  const samplerAt = addressesOf(placed.slice(10, 13));
  const storageOperands = placed.slice(13);
  return {
    uniforms,
    harvests,
    advance(economy, period, count) {
      const stocks = (economy === 0 ? baseStocks : shockedStocks).subarray(0, count);
      const states = (economy === 0 ? baseStates : shockedStates).subarray(0, count);
      if (period === 0) {
        stocks.fill(start.stock);
        first.drawAll(states.fill(economy), uniforms);
      } else kernels.drawStates(...addressesOf([states, uniforms]), ...samplerAt, count, drawBuckets);
      const extraOutput = problem.economies[economy].periods[period]?.extraOutput ?? 0;
      kernels.addOutput(...addressesOf([stocks, states, harvests, output]), count, survival, extraOutput);
      const sums = storage.apply(kernels, storageOperands, {
        stocks,
        states,
        scratch: scratch.subarray(0, count),
      });
      kernels.sumTable(
        ...addressesOf([stocks, states, table, totals]),
        count,
        volatilityIntervals,
        volatility.intervalsPerRoot,
      );
      return [...sums, totals[0], totals[1]];
    },
  };
}
