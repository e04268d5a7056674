import { optionsOf, requireInRange } from "@carryover/errors";
import { dot, gaussRule, normalCdf, normalDensity, normalMass, type Quadrature } from "@carryover/numerics";
import { discreteHarvest } from "./discrete-harvest.ts";
import type { Harvest } from "./harvest.ts";

export interface HarvestOptions {
  /** Default 1. */
  mean?: number;
  /** The coefficient of variation, before truncation. */
  cv: number;
  /** Where the underlying normal is cut off, in standard deviations. Default 5. */
  truncation?: number;
}

export const harvestRanges = {
  mean: { above: 0 },
  cv: { min: 0, max: 2 },
  truncation: { min: 0.5, max: 10 },
} as const;

function checked(owner: string, options: HarvestOptions): Required<HarvestOptions> {
  const { mean, cv, truncation } = optionsOf(owner, options, { mean: 1, cv: undefined, truncation: 5 });
  return {
    mean: requireInRange("mean", mean, harvestRanges.mean),
    cv: requireInRange("cv", cv, harvestRanges.cv),
    truncation: requireInRange("truncation", truncation, harvestRanges.truncation),
  };
}

/** Below this a harvest is certain, to the accuracy of the solver. */
const negligibleCv = 1e-9;

/** An increasing function of a standard normal. */
interface Transform {
  of(z: number): number;
  inverse(y: number): number;
  slope(z: number): number;
  /** `of` in place, in a loop of its own: simulations spend much of their time here. */
  ofAll(z: Float64Array): void;
}

const standardRules = new Map<string, Quadrature>();

/** The Gauss rule of the truncated standard normal. Finding one takes milliseconds, and a run needs few. */
function standardRule(truncation: number, count: number): Quadrature {
  const key = `${truncation} ${count}`;
  const rule = standardRules.get(key) ?? gaussRule(normalDensity, -truncation, truncation, count);
  if (standardRules.size < 100) standardRules.set(key, rule);
  return rule;
}

function transformedNormal(
  mean: number,
  truncation: number,
  { of, inverse, slope, ofAll }: Transform,
): Harvest {
  const mass = normalMass(-truncation, truncation);
  const massBelow = normalCdf(-truncation);
  const [lower, upper] = [of(-truncation), of(truncation)];
  const quadrature = (count: number): Quadrature => {
    const { nodes, weights } = standardRule(truncation, count);
    return { nodes: nodes.map(of), weights };
  };
  const { nodes, weights } = quadrature(5);
  return {
    mean,
    lower,
    upper,
    sd: Math.sqrt(
      dot(
        weights,
        nodes.map((y) => (y - mean) ** 2),
      ),
    ),
    cdf: (y) => (y <= lower ? 0 : y >= upper ? 1 : (normalCdf(inverse(y)) - massBelow) / mass),
    continuous: {
      density(y) {
        const z = inverse(y);
        return normalDensity(z) / (mass * slope(z));
      },
      // Under a tight truncation the density jumps at its ends, which takes finer cells to resolve.
      scale: slope(-Math.min(2, truncation)) * Math.min(1, truncation / 4),
      massAtEnd: normalDensity(truncation) / mass,
    },
    quadrature,
    draw(random, out) {
      random.normals(out, truncation);
      ofAll(out);
    },
  };
}

/**
 * A normal harvest cut off at ± `truncation` standard deviations, as in the paper.
 *
 * @example truncatedNormal({ mean: 1, cv: 0.05, truncation: 5 })
 */
export function truncatedNormal(options: HarvestOptions): Harvest {
  const { mean, cv, truncation } = checked("truncatedNormal", options);
  if (cv < negligibleCv) return discreteHarvest({ values: [mean] });
  const sd = mean * cv;
  return transformedNormal(mean, truncation, {
    of: (z) => mean + sd * z,
    inverse: (y) => (y - mean) / sd,
    slope: () => sd,
    ofAll(z) {
      for (let i = 0; i < z.length; i++) z[i] = mean + sd * z[i];
    },
  });
}

/**
 * A harvest whose logarithm is a truncated normal. It is always positive.
 *
 * @example lognormal({ cv: 0.2 })
 */
export function lognormal(options: HarvestOptions): Harvest {
  const { mean, cv, truncation } = checked("lognormal", options);
  if (cv < negligibleCv) return discreteHarvest({ values: [mean] });
  const sd = Math.sqrt(Math.log1p(cv * cv));
  const kept = normalMass(-truncation - sd, truncation - sd) / normalMass(-truncation, truncation);
  const median = mean / (Math.exp((sd * sd) / 2) * kept);
  return transformedNormal(mean, truncation, {
    of: (z) => median * Math.exp(sd * z),
    inverse: (y) => Math.log(y / median) / sd,
    slope: (z) => sd * median * Math.exp(sd * z),
    ofAll(z) {
      for (let i = 0; i < z.length; i++) z[i] = median * Math.exp(sd * z[i]);
    },
  });
}
