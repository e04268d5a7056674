/** By length n: the cosines and sines of −2πk/n for k below n/2, and each index with its bits reversed. */
const tables = new Map<number, { cosines: Float64Array; sines: Float64Array; reversed: Int32Array }>();

function tableFor(length: number) {
  let table = tables.get(length);
  if (!table) {
    const angles = new Float64Array(length / 2).map((_, k) => (-2 * Math.PI * k) / length);
    const reversed = new Int32Array(length);
    for (let i = 1; i < length; i++) reversed[i] = (reversed[i >> 1] >> 1) | (i & 1 ? length >> 1 : 0);
    table = { cosines: angles.map(Math.cos), sines: angles.map(Math.sin), reversed };
    tables.set(length, table);
  }
  return table;
}

/**
 * The discrete Fourier transform, Xₖ = Σⱼ xⱼ·exp(−2πijk/n), in place, by Cooley and Tukey's (1965) method. The length n is
 * a power of two. With its two arguments swapped it gives n times the inverse transform.
 */
export function fourierTransform(real: Float64Array, imaginary: Float64Array): void {
  const { length } = real;
  const { cosines, sines, reversed } = tableFor(length);
  for (let i = 0; i < length; i++) {
    const j = reversed[i];
    if (j <= i) continue;
    const x = real[i];
    const y = imaginary[i];
    real[i] = real[j];
    imaginary[i] = imaginary[j];
    real[j] = x;
    imaginary[j] = y;
  }
  for (let half = 1, stride = length >> 1; half < length; half *= 2, stride >>= 1) {
    for (let k = 0; k < half; k++) {
      const cosine = cosines[k * stride];
      const sine = sines[k * stride];
      for (let even = k; even < length; even += 2 * half) {
        const odd = even + half;
        const x = real[odd] * cosine - imaginary[odd] * sine;
        const y = real[odd] * sine + imaginary[odd] * cosine;
        real[odd] = real[even] - x;
        imaginary[odd] = imaginary[even] - y;
        real[even] += x;
        imaginary[even] += y;
      }
    }
  }
}
