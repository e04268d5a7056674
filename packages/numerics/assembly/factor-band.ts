/** Gaussian elimination in place, row by row and without pivoting, on the arrays of a `BandMatrix`. */
export function factorBand(first: usize, end: usize, origins: usize, values: usize, size: usize): void {
  for (let i: usize = 0; i < size; i++) {
    const row = values + load<usize>(origins + i * 4) * 8;
    for (let k = load<usize>(first + i * 4); k < i; k++) {
      const pivotRow = values + load<usize>(origins + k * 4) * 8;
      const factor = load<f64>(row + k * 8) / load<f64>(pivotRow + k * 8);
      store<f64>(row + k * 8, factor);
      const stop = load<usize>(end + k * 4) * 8;
      let at = k * 8 + 8;
      // Pairs always start at even columns, so that a load finds the last pivot's store whole.
      if (at & 8 && at < stop) {
        store<f64>(row + at, load<f64>(row + at) - factor * load<f64>(pivotRow + at));
        at += 8;
      }
      const both = f64x2.splat(factor);
      for (; at + 8 < stop; at += 16)
        v128.store(row + at, f64x2.sub(v128.load(row + at), f64x2.mul(both, v128.load(pivotRow + at))));
      if (at < stop) store<f64>(row + at, load<f64>(row + at) - factor * load<f64>(pivotRow + at));
    }
  }
}
