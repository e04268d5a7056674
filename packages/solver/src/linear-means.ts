import { addressesOf, hasKernels, type Quadrature, Workspace } from "@carryover/numerics";
import type { StorageModel } from "./model.ts";

const workspace = new Workspace();

/** From the value of stocks to the `paper` preset's mean prices in one call, if demand is linear and the kernels run.
 * A result is valid until the next. */
export function linearMeans(
  model: StorageModel,
  grid: Float64Array,
  { nodes, weights }: Quadrature,
): ((values: Float64Array) => Float64Array) | undefined {
  const { output, survival, satiation, priceCap } = model;
  const { gradient } = model.demand;
  if (gradient === undefined || !hasKernels()) return undefined;
  return (values) => {
    const { kernels, placed } = workspace.place([
      nodes.length,
      4 * (grid.length + 2),
      values,
      grid,
      output,
      nodes,
      weights,
      values.length,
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
    return placed[7];
  };
}
