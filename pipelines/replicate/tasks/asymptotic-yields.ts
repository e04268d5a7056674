import type { Task } from "@carryover/artifacts";
import { tauchen } from "@carryover/discretization";
import { dot, lagrangeWeights, linearSpace } from "@carryover/numerics";
import { asymptoticYield } from "@carryover/solver";
import { type RowOf, results } from "@carryover/tables";

type Row = RowOf<typeof results.asymptoticYields>;

const [lowestMean, highestMean] = [0.9, 1.15];

/**
 * κ(M) at one persistence, for any mean and any sd in a range. Tauchen's Φ depends on ρ alone, and scaling every rate
 * by μ adds ln(μ)/4, so κ is ln(μ)/4 plus a smooth function of σ/μ. That is interpolated from Chebyshev nodes.
 */
function yieldSurface(
  persistence: number,
  [lowestSd, highestSd]: number[],
  nodes: number,
): (mean: number, sd: number) => number {
  const rates = tauchen({ mean: 1, persistence, sd: 0.1 });
  const levels = Float64Array.from(rates.rate ?? [], (rate) => (rate - 1) / 0.1);
  const [low, high] = [lowestSd / highestMean, highestSd / lowestMean];
  const ratios = linearSpace(0, Math.PI, nodes).map(
    (angle) => low + ((high - low) * (1 - Math.cos(angle))) / 2,
  );
  const yields = ratios.map((ratio) =>
    asymptoticYield({ rates, discount: levels.map((z) => (1 + ratio * z) ** -0.25) }),
  );
  const weights = new Float64Array(nodes);
  return (mean, sd) => {
    lagrangeWeights(ratios, 0, sd / mean, weights);
    return Math.log(mean) / 4 + dot(weights, yields);
  };
}

/** Figure 3, on grids of `points` a side. */
export const run: Task<{ points: number }> = ({ parameters: { points }, tables }) => {
  const [estimate] = results.estimates.rows(tables);
  const means = [...linearSpace(lowestMean, highestMean, points)];
  const bySd = yieldSurface(estimate.persistence, [0.001, 0.1], 24);
  const left = [...linearSpace(0.001, 0.1, points)].flatMap((sd) =>
    means.map(
      (mean): Row => ({
        panel: "sd",
        mean,
        persistence: estimate.persistence,
        sd,
        asymptotic_yield: bySd(mean, sd),
      }),
    ),
  );
  const { sd } = estimate;
  // κ falls ever faster as ρ nears 1, so the points crowd there.
  const persistences = linearSpace(1, 0, points).map((t) => Number((0.99 * (1 - t * t)).toFixed(6)));
  const right = [...persistences].flatMap((persistence) => {
    const surface = yieldSurface(persistence, [sd, sd], persistence < 0.9 ? 4 : 6);
    return means.map(
      (mean): Row => ({ panel: "persistence", mean, persistence, sd, asymptotic_yield: surface(mean, sd) }),
    );
  });
  return { tables: [results.asymptoticYields.fromRows([...left, ...right])] };
};
