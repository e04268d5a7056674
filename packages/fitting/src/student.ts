import type { RandomStream } from "@carryover/numerics";

/** Of every Student's t here: the steps of a stochastic trend, and the errors of the heavy-tailed baseline. */
export const degreesOfFreedom = 4;

/** (3/8)·(1 + z²/4)^(−5/2). */
export function studentDensity(z: number): number {
  const base = 1 + (z * z) / degreesOfFreedom;
  return 0.375 / (base * base * Math.sqrt(base));
}

/** P(T ≤ z). With y = 1 − |z|/√(4 + z²), a tail holds y²(3 − y)/4, which keeps its digits far out. */
export function studentCdf(z: number): number {
  const root = Math.sqrt(degreesOfFreedom + z * z);
  const y = degreesOfFreedom / (root * (root + Math.abs(z)));
  const tail = (y * y * (3 - y)) / 4;
  return z < 0 ? tail : 1 - tail;
}

/** The inverse of `studentCdf`, by the trigonometric solution of its cubic. */
export function studentQuantile(probability: number): number {
  const sine = 2 * Math.sin(Math.asin(2 * probability - 1) / 3);
  return (2 * sine) / Math.sqrt(1 - sine * sine);
}

export function drawStudents(random: RandomStream, out: Float64Array): void {
  random.uniforms(out);
  for (let i = 0; i < out.length; i++) out[i] = studentQuantile(out[i]);
}
