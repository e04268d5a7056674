import { tauchen } from "@carryover/discretization";
import { dot, lagrangeWeights, linearSpace } from "@carryover/numerics";
import { asymptoticYield } from "./existence.ts";

/**
 * The quarterly κ(M) at one persistence, for any mean and sd whose ratio σ/μ is in a range. Tauchen's Φ depends on ρ
 * alone, and scaling every rate by μ adds ln(μ)/4, so κ is ln(μ)/4 plus a smooth function of σ/μ. That is interpolated
 * from Chebyshev nodes.
 */
export function yieldSurface(
  persistence: number,
  [low, high]: [number, number],
  nodes: number,
): (mean: number, sd: number) => number {
  const rates = tauchen({ mean: 1, persistence, sd: 0.1 });
  const standardized = Float64Array.from(rates.rate ?? [], (rate) => (rate - 1) / 0.1);
  const ratios = linearSpace(0, Math.PI, nodes).map(
    (angle) => low + ((high - low) * (1 - Math.cos(angle))) / 2,
  );
  const yields = ratios.map((ratio) =>
    asymptoticYield({ rates, discount: standardized.map((z) => (1 + ratio * z) ** -0.25) }),
  );
  const weights = new Float64Array(nodes);
  return (mean, sd) => {
    lagrangeWeights(ratios, 0, sd / mean, weights);
    return Math.log(mean) / 4 + dot(weights, yields);
  };
}
