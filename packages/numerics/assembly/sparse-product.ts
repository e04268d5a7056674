import { horner, storeEight } from "./lanes";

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
  // Twelve columns at a time keep their sums in registers. With sixteen, V8 spills one and runs far slower.
  for (; rowBytes >= 96 && column + 32 < rowBytes; column += 96) {
    // Doing some columns twice is quicker than two narrow strips.
    column = min(column, rowBytes - 96);
    const strip = dense + column;
    for (let row: usize = 0; row < <usize>rows; row++) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let s4 = s0;
      let s5 = s0;
      const end = load<usize>(starts + row * 4, 4);
      for (let entry = load<usize>(starts + row * 4); entry < end; entry++) {
        const weight = v128.load64_splat(values + entry * 8);
        const from = strip + load<usize>(indices + entry * 4) * rowBytes;
        s0 = f64x2.add(s0, f64x2.mul(weight, v128.load(from)));
        s1 = f64x2.add(s1, f64x2.mul(weight, v128.load(from, 16)));
        s2 = f64x2.add(s2, f64x2.mul(weight, v128.load(from, 32)));
        s3 = f64x2.add(s3, f64x2.mul(weight, v128.load(from, 48)));
        s4 = f64x2.add(s4, f64x2.mul(weight, v128.load(from, 64)));
        s5 = f64x2.add(s5, f64x2.mul(weight, v128.load(from, 80)));
      }
      const to = out + row * rowBytes + column;
      v128.store(to, s0);
      v128.store(to, s1, 16);
      v128.store(to, s2, 32);
      v128.store(to, s3, 48);
      v128.store(to, s4, 64);
      v128.store(to, s5, 80);
    }
  }
  // Exactly eight columns are quicker in one strip than in two.
  for (let row: usize = 0; rowBytes === 64 && row < <usize>rows; row++) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    const end = load<usize>(starts + row * 4, 4);
    for (let entry = load<usize>(starts + row * 4); entry < end; entry++) {
      const weight = v128.load64_splat(values + entry * 8);
      const from = dense + load<usize>(indices + entry * 4) * 64;
      s0 = horner(s0, weight, v128.load(from));
      s1 = horner(s1, weight, v128.load(from, 16));
      s2 = horner(s2, weight, v128.load(from, 32));
      s3 = horner(s3, weight, v128.load(from, 48));
    }
    storeEight(out + row * 64, s0, s1, s2, s3);
    column = rowBytes;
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
 * Each of the `count` rows of `out` = A · that row of `dense`. Twelve rows at a time are turned into the columns of a
 * strip, for `sparseProduct`. `strips` is scratch space for 12 · (columns + rows) numbers.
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
  const products = strips + columns * 96;
  for (let done: usize = 0; done < count; done += 12) {
    const used = min<usize>(12, count - done);
    // A wide strip with idle columns is quicker than two narrow ones.
    const width: usize = used > 4 ? 12 : used;
    if (used < width) memory.fill(strips, 0, columns * 96);
    copy(dense + done * columns * 8, 8, columns * 8, strips, width * 8, 8, columns, used);
    sparseProduct(starts, indices, values, <i32>rows, strips, <i32>width, products);
    copy(products, width * 8, 8, out + done * rows * 8, 8, rows * 8, rows, used);
  }
}

/**
 * Overwrites each of `count` consecutive tables of `width` columns with A times itself, `blockWidth` columns at a time.
 * `block` and `products` are scratch space for that many columns.
 */
export function productInPlace(
  starts: usize,
  indices: usize,
  values: usize,
  block: usize,
  products: usize,
  table: usize,
  rows: usize,
  columns: usize,
  width: usize,
  blockWidth: usize,
  count: usize,
): void {
  for (let done: usize = 0; done < count; done++) {
    for (let column: usize = 0; column < width; column += blockWidth) {
      const used = min(blockWidth, width - column);
      const corner = table + (done * rows * width + column) * 8;
      copyColumns(corner, width, block, used, columns, used);
      sparseProduct(starts, indices, values, <i32>rows, block, <i32>used, products);
      copyColumns(products, used, corner, width, rows, used);
    }
  }
}

/** Copies `count` neighbouring columns from one row-major table to another. Each address is that of the first of them. */
function copyColumns(
  source: usize,
  sourceWidth: usize,
  target: usize,
  targetWidth: usize,
  rows: usize,
  count: usize,
): void {
  for (let row: usize = 0; row < rows; row++) {
    const from = source + row * sourceWidth * 8;
    const to = target + row * targetWidth * 8;
    let at: usize = 0;
    for (; at + 32 <= count * 8; at += 32) {
      v128.store(to + at, v128.load(from + at));
      v128.store(to + at, v128.load(from + at, 16), 16);
    }
    for (; at < count * 8; at += 8) store<f64>(to + at, load<f64>(from + at));
  }
}

/** Copies `lines` lines of `length` numbers. Each side has its bytes from number to number, and from line to line. */
function copy(
  source: usize,
  sourceStep: usize,
  sourceLine: usize,
  target: usize,
  targetStep: usize,
  targetLine: usize,
  length: usize,
  lines: usize,
): void {
  for (let line: usize = 0; line < lines; line++) {
    let to = target + line * targetLine;
    let from = source + line * sourceLine;
    for (const end = from + length * sourceStep; from < end; from += sourceStep, to += targetStep)
      store<f64>(to, load<f64>(from));
  }
}
