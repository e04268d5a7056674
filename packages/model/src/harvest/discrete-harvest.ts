import { inputError, optionsOf, type Range, requireInRange } from "@carryover/errors";
import { dot, locate, type Quadrature, type RandomStream, sum } from "@carryover/numerics";
import type { Harvest } from "./harvest.ts";

/** A random variable with finitely many values. */
export interface DiscreteDistribution {
  values: ArrayLike<number>;
  /** Default: all equally likely. */
  probabilities?: ArrayLike<number>;
}

export const maxDiscreteValues = 200;

/** The checked distribution, by rising value and without impossible values. */
export function discreteLaw(
  name: string,
  { values, probabilities }: DiscreteDistribution,
  range: Range,
): Quadrature {
  const count = requireInRange(`The number of ${name}.values`, values?.length, {
    min: 1,
    max: maxDiscreteValues,
  });
  if (probabilities !== undefined && probabilities.length !== count) {
    throw inputError(
      `${name} has ${count} values and ${probabilities.length} probabilities; give one for each value.`,
    );
  }
  const outcomes = Array.from(values, (value, i) => ({
    value: requireInRange(`${name}.values[${i}]`, value, range),
    mass: requireInRange(`${name}.probabilities[${i}]`, probabilities ? probabilities[i] : 1 / count, {
      min: 0,
      max: 1,
    }),
  }))
    .filter(({ mass }) => mass > 0)
    .sort((a, b) => a.value - b.value);
  const total = sum(outcomes.map(({ mass }) => mass));
  if (Math.abs(total - 1) > 1e-9) {
    throw inputError(`${name}.probabilities sum to ${Number(total.toPrecision(12))}; they must sum to 1.`);
  }
  return {
    nodes: Float64Array.from(outcomes, ({ value }) => value),
    weights: Float64Array.from(outcomes, ({ mass }) => mass / total),
  };
}

/** Fills `out` with draws from a discrete law. */
export function drawDiscrete({ nodes, weights }: Quadrature, random: RandomStream, out: Float64Array): void {
  const massBelow = weights.map((_, i) => sum(weights.subarray(0, i)));
  random.uniforms(out);
  for (let i = 0; i < out.length; i++) out[i] = nodes[locate(massBelow, out[i])];
}

/**
 * A harvest with finitely many values.
 *
 * @example discreteHarvest({ values: [0.9, 1, 1.1], probabilities: [0.25, 0.5, 0.25] })
 */
export function discreteHarvest(distribution: DiscreteDistribution): Harvest {
  const law = discreteLaw(
    "harvest",
    optionsOf("discreteHarvest", distribution, { values: undefined, probabilities: undefined }),
    {},
  );
  const { nodes, weights } = law;
  const mean = dot(nodes, weights);
  return {
    mean,
    lower: nodes[0],
    upper: nodes[nodes.length - 1],
    sd: Math.sqrt(
      dot(
        weights,
        nodes.map((y) => (y - mean) ** 2),
      ),
    ),
    cdf: (y) => (y < nodes[0] ? 0 : sum(weights.subarray(0, locate(nodes, y) + 1))),
    quadrature: () => law,
    draw: (random, out) => drawDiscrete(law, random, out),
  };
}
