import { addressesOf, hasKernels, type Quadrature, risingOrder, Workspace } from "@carryover/numerics";
import type { StorageModel } from "./model.ts";

const workspace = new Workspace();

/** The kernel's `points`: each carried stock with each node, in the order of their sums. */
function risingPoints(carried: Float64Array, nodes: Float64Array): Float64Array {
  const count = carried.length;
  const pairs = risingOrder(
    new Float64Array(count * nodes.length).map(
      (_, pair) => carried[pair % count] + nodes[Math.floor(pair / count)],
    ),
  );
  const points = new Float64Array(3 * pairs.length + 2).fill(Infinity);
  const integers = new Int32Array(points.buffer);
  pairs.forEach((pair, rank) => {
    points[3 * rank] = carried[pair % count];
    points[3 * rank + 1] = nodes[Math.floor(pair / count)];
    integers[6 * rank + 4] = 8 * pair;
  });
  return points;
}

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
  const constants = [
    risingPoints(
      grid.map((stock) => survival * stock),
      nodes,
    ),
    grid,
    output,
    weights,
  ];
  const scratch = [4 * (grid.length + 1), grid.length * nodes.length];
  return (values) => {
    const { kernels, placed } = workspace.place(
      [...constants, ...scratch, values, values.length],
      constants.length,
    );
    const sizes = [output.length, grid.length, nodes.length];
    kernels.linearMeans(...addressesOf(placed), ...sizes, gradient, satiation, priceCap);
    return placed[7];
  };
}
