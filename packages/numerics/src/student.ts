import type { RandomStream } from "./random.ts";

/** Of the Student's t in this file. With four, its distribution function and its quantiles have closed forms. */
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

/** A random walk from zero whose steps are Student's t. */
export function studentWalk(random: RandomStream, length: number): Float64Array {
  const walk = new Float64Array(length);
  drawStudents(random, walk);
  for (let t = 1; t < length; t++) walk[t] += walk[t - 1];
  return walk;
}
