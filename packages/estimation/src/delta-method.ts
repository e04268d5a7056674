import { type Ar1Parameters, ar1Parameters } from "./ar1.ts";

const normalQuantile975 = 1.959963984540054;

/**
 * The half-width of a 95% band for each number that `outcomes` computes from the rate's process, by the delta method.
 * Derivatives are central differences. `covariance` is in the order mean, persistence, sd.
 */
export function deltaMargins(
  process: Ar1Parameters,
  covariance: number[][],
  outcomes: (process: Ar1Parameters) => number[],
): number[] {
  const steps = { mean: 1e-4, persistence: (1 - Math.abs(process.persistence)) / 200, sd: process.sd / 200 };
  const slopes = ar1Parameters.map((name) => {
    const [down, up] = [-1, 1].map((sign) =>
      outcomes({ ...process, [name]: process[name] + sign * steps[name] }),
    );
    return up.map((value, at) => (value - down[at]) / (2 * steps[name]));
  });
  return slopes[0].map((_, at) => {
    const terms = covariance.flatMap((row, i) =>
      row.map((entry, j) => slopes[i][at] * slopes[j][at] * entry),
    );
    return normalQuantile975 * Math.sqrt(terms.reduce((total, term) => total + term, 0));
  });
}
