import { discountingOf, type StorageModel } from "@carryover/model";
import { addressesOf, hasKernels, type Quadrature, risingOrder, Workspace } from "@carryover/numerics";

const workspace = new Workspace();

/**
 * Each pair of a carried stock and a harvest node, in the order of their sums, as the kernel reads them: the stock, the
 * node, and the byte at which the pair's price goes. An infinite pair ends the list.
 */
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

/** The `paper` preset's step in one call, if demand is linear and the kernels run. It returns the largest change in price. */
export function linearStep(
  model: StorageModel,
  grid: Float64Array,
  { nodes, weights }: Quadrature,
): ((before: Float64Array, after: Float64Array) => number) | undefined {
  const { output, survival, satiation, priceCap, cost } = model;
  const { gradient } = model.demand;
  if (gradient === undefined || !hasKernels()) return undefined;
  const { starts, indices, values } = discountingOf(model);
  const points = risingPoints(
    grid.map((stock) => survival * stock),
    nodes,
  );
  const constants = [points, grid, output, weights, starts, indices, values] as const;
  const sizes = [output.length, grid.length, nodes.length];
  return (before, after) => {
    const scratch = [4 * (grid.length + 1), grid.length * nodes.length, before.length] as const;
    const { kernels, placed } = workspace.place(
      [...constants, ...scratch, before, after.length],
      constants.length,
    );
    kernels.linearStep(...addressesOf(placed), ...sizes, gradient, satiation, priceCap, survival, cost);
    after.set(placed[11]);
    return placed[9][0];
  };
}
