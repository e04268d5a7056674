import { findRoot } from "./roots.ts";

/** ln Γ(x) for a positive x: Stirling's series, once Γ(x + 1) = x·Γ(x) has moved x to where that is exact to rounding. */
function logGamma(x: number): number {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  const square = 1 / (x * x);
  const series = (1 / 12 - square * (1 / 360 - square * (1 / 1260 - square / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/**
 * The continued fraction of the incomplete beta function I(x; a, b), less its factor xᵃ(1 − x)ᵇ/(a·B(a, b)), by Lentz's
 * method. It converges quickly for x below (a + 1)/(a + b + 2).
 */
function betaFraction(x: number, a: number, b: number): number {
  let [value, numerators, denominators] = [1, 1, 0];
  for (let term = 1; term < 1000; term++) {
    const m = term >> 1;
    const coefficient =
      (x * (term % 2 === 1 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + term - 1) * (a + term));
    numerators = 1 + coefficient / numerators;
    denominators = 1 / (1 + coefficient * denominators);
    value *= numerators * denominators;
    if (Math.abs(numerators * denominators - 1) < 1e-15) break;
  }
  return 1 / value;
}

export interface StudentDistribution {
  logDensity(z: number): number;
  /** P(T ≤ z). */
  cdf(z: number): number;
}

/** Student's t with any positive degrees of freedom ν. student.ts has quicker closed forms for ν = 4. */
export function studentDistribution(degrees: number): StudentDistribution {
  const half = degrees / 2;
  const logPeak = logGamma(half + 0.5) - logGamma(half) - Math.log(Math.PI * degrees) / 2;
  const logDensity = (z: number): number => logPeak - (half + 0.5) * Math.log1p((z * z) / degrees);
  return {
    logDensity,
    cdf(z) {
      // A tail holds I(x; ν/2, 1/2)/2, whose factor before the fraction comes to |z| times the density, over ν.
      const x = degrees / (degrees + z * z);
      const factor = Math.abs(z) * Math.exp(logDensity(z));
      const tail =
        x < (half + 1) / (half + 2.5)
          ? (factor * betaFraction(x, half, 0.5)) / degrees
          : 0.5 - factor * betaFraction(1 - x, 0.5, half);
      return z < 0 ? tail : 1 - tail;
    },
  };
}

/** The half-width of a two-sided interval in standard errors, under Student's t with at least one degree of freedom. */
export function criticalValue(degrees: number, level = 0.95): number {
  const { cdf } = studentDistribution(degrees);
  // With one degree of freedom the half-width is tan(π·level/2), and with more it is less.
  return findRoot((z) => 2 * cdf(z) - 1 - level, 0, 1 + Math.tan((Math.PI * level) / 2), 1e-12);
}
