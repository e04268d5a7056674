import { addressesOf, hasKernels, type Quadrature, Workspace } from "@carryover/numerics";
import type { StorageModel } from "./model.ts";

/** From the values of stocks, writes the mean price over the harvest for each next state and stock. */
export type MeanPrices = (values: Float64Array, out: Float64Array) => void;

const workspace = new Workspace();

/** The `paper` preset's iteration in one WebAssembly call, if demand is linear and the kernels run here. */
export function linearMeans(
  model: StorageModel,
  grid: Float64Array,
  { nodes, weights }: Quadrature,
): MeanPrices | undefined {
  const { output, survival, satiation, priceCap } = model;
  const { gradient } = model.demand;
  if (gradient === undefined || !hasKernels()) return undefined;
  return (values, out) => {
    const { kernels, placed } = workspace.place([
      nodes.length,
      4 * (grid.length + 2),
      values,
      grid,
      output,
      nodes,
      weights,
      out.length,
    ]);
    kernels.linearMeans(
      ...addressesOf(placed),
      output.length,
      grid.length,
      nodes.length,
      survival,
      gradient,
      satiation,
      priceCap,
    );
    out.set(placed[7]);
  };
}
