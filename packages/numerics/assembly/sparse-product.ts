/**
 * out = A · dense, for A in compressed rows and row-major `dense` and `out` of `width` columns.
 * Each entry is summed in the order of A's row, as in the TypeScript twin, so both give the same bits.
 */
export function sparseProduct(
  starts: usize,
  indices: usize,
  values: usize,
  rows: i32,
  dense: usize,
  width: i32,
  out: usize,
): void {
  const rowBytes = <usize>width * 8;
  let column: usize = 0;
  // Sixteen columns at a time keep their sums in registers, and their strip of `dense` in cache.
  for (; column + 128 <= rowBytes; column += 128) {
    for (let row: usize = 0; row < <usize>rows; row++) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let s4 = s0;
      let s5 = s0;
      let s6 = s0;
      let s7 = s0;
      const end = load<usize>(starts + row * 4, 4);
      for (let entry = load<usize>(starts + row * 4); entry < end; entry++) {
        const weight = v128.load64_splat(values + entry * 8);
        const from = dense + load<usize>(indices + entry * 4) * rowBytes + column;
        s0 = f64x2.add(s0, f64x2.mul(weight, v128.load(from)));
        s1 = f64x2.add(s1, f64x2.mul(weight, v128.load(from, 16)));
        s2 = f64x2.add(s2, f64x2.mul(weight, v128.load(from, 32)));
        s3 = f64x2.add(s3, f64x2.mul(weight, v128.load(from, 48)));
        s4 = f64x2.add(s4, f64x2.mul(weight, v128.load(from, 64)));
        s5 = f64x2.add(s5, f64x2.mul(weight, v128.load(from, 80)));
        s6 = f64x2.add(s6, f64x2.mul(weight, v128.load(from, 96)));
        s7 = f64x2.add(s7, f64x2.mul(weight, v128.load(from, 112)));
      }
      const to = out + row * rowBytes + column;
      v128.store(to, s0);
      v128.store(to, s1, 16);
      v128.store(to, s2, 32);
      v128.store(to, s3, 48);
      v128.store(to, s4, 64);
      v128.store(to, s5, 80);
      v128.store(to, s6, 96);
      v128.store(to, s7, 112);
    }
  }
  // The last strip may read up to three columns too far, which the caller leaves room for; it stores only its own.
  for (; column < rowBytes; column += 32) {
    const left = rowBytes - column;
    for (let row: usize = 0; row < <usize>rows; row++) {
      let low = f64x2.splat(0);
      let high = low;
      const end = load<usize>(starts + row * 4, 4);
      for (let entry = load<usize>(starts + row * 4); entry < end; entry++) {
        const weight = v128.load64_splat(values + entry * 8);
        const from = dense + load<usize>(indices + entry * 4) * rowBytes + column;
        low = f64x2.add(low, f64x2.mul(weight, v128.load(from)));
        high = f64x2.add(high, f64x2.mul(weight, v128.load(from, 16)));
      }
      const to = out + row * rowBytes + column;
      store<f64>(to, f64x2.extract_lane(low, 0));
      if (left > 8) store<f64>(to, f64x2.extract_lane(low, 1), 8);
      if (left > 16) store<f64>(to, f64x2.extract_lane(high, 0), 16);
      if (left > 24) store<f64>(to, f64x2.extract_lane(high, 1), 24);
    }
  }
}

/**
 * Each of the `count` rows of `out` = A · that row of `dense`. Sixteen rows at a time are turned into the columns of a
 * strip, for `sparseProduct`. `strips` is scratch space for 16 · (columns + rows) numbers.
 */
export function productByRows(
  starts: usize,
  indices: usize,
  values: usize,
  dense: usize,
  out: usize,
  strips: usize,
  rows: usize,
  columns: usize,
  count: usize,
): void {
  const products = strips + columns * 128;
  for (let done: usize = 0; done < count; done += 16) {
    const width = min<usize>(16, count - done);
    transpose(dense + done * columns * 8, width, columns, strips);
    sparseProduct(starts, indices, values, <i32>rows, strips, <i32>width, products);
    transpose(products, rows, width, out + done * rows * 8);
  }
}

function transpose(matrix: usize, rows: usize, columns: usize, out: usize): void {
  const step = rows * 8;
  let from = matrix;
  for (let row: usize = 0; row < rows; row++) {
    const end = from + columns * 8;
    for (let to = out + row * 8; from < end; from += 8, to += step) store<f64>(to, load<f64>(from));
  }
}
