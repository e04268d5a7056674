import { lottery } from "./states-by-rate.ts";

/** The law on 0, 1, 2, … in proportion to prior·exp(a·u + b·u²), where u is the distance from `mean`. */
function tilt(prior: Float64Array, mean: number, a: number, b: number, law: Float64Array): number[] {
  const moments = [0, 0, 0, 0, 0];
  for (let k = 0; k < law.length; k++) {
    const u = k - mean;
    law[k] = prior[k] * Math.exp(u * (a + b * u));
    for (let power = 0, term = law[k]; power < 5; power++, term *= u) moments[power] += term;
  }
  const [total] = moments;
  for (let k = 0; k < law.length; k++) law[k] /= total;
  return moments.map((moment, power) => (power === 0 ? total : moment / total));
}

/**
 * Fills `law`, on 0, 1, 2, …, with the law nearest to `prior` in entropy that has a mean and a variance (Farmer and
 * Toda, 2017). Where the points are too far apart for that variance, or end too soon, it keeps the mean alone.
 */
export function matchTwoMoments(
  prior: Float64Array,
  mean: number,
  variance: number,
  law: Float64Array,
): void {
  const room = mean * (law.length - 1 - mean);
  const wanted = Math.min(variance, 0.999 * room);
  const part = mean - Math.floor(mean);
  // Newton's method on the dual, which is convex: ln Σ prior·exp(a·u + b·u²) − b·variance.
  let [a, b, stepA, stepB, least] = [0, 0, 0, 0, Infinity];
  for (let step = 0; room > 0 && wanted > part * (1 - part) + 1e-9 && step < 100; step++) {
    const [total, first, second, third, fourth] = tilt(prior, mean, a - stepA, b - stepB, law);
    const excess = second - wanted;
    if (Math.abs(first) + Math.abs(excess) < 1e-7) return;
    const dual = Math.log(total) - (b - stepB) * wanted;
    if (!(dual <= least + 1e-14)) {
      [stepA, stepB] = [stepA / 2, stepB / 2];
      continue;
    }
    [a, b, least] = [a - stepA, b - stepB, dual];
    const [aa, ab, bb] = [second - first * first, third - first * second, fourth - second * second];
    [stepA, stepB] = [bb * first - ab * excess, aa * excess - ab * first];
    const divisor = Math.max(aa * bb - ab * ab, Math.hypot(stepA, stepB) / 4);
    [stepA, stepB] = [stepA / divisor, stepB / divisor];
  }
  law.fill(0);
  for (const [k, share] of lottery(
    law.map((_, point) => point),
    mean,
  ))
    law[k] = share;
}
