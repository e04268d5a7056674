export function dot(a: Float64Array, b: Float64Array): number {
  // Two running sums hide the latency of the additions.
  let even = 0;
  let odd = 0;
  const last = a.length - 1;
  for (let i = 0; i < last; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (a.length % 2 === 1 ? a[last] * b[last] : 0);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function isSame(a: Float64Array, b?: Float64Array): boolean {
  if (a.length !== b?.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Several vectors, one after another. */
export function joined(parts: readonly ArrayLike<number>[]): Float64Array {
  const whole = new Float64Array(sum(parts.map(({ length }) => length)));
  let end = 0;
  for (const part of parts) {
    whole.set(part, end);
    end += part.length;
  }
  return whole;
}

/** The smallest and the largest value. */
export function extent(values: ArrayLike<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return [low, high];
}

/** `count` evenly spaced values from `from` to `to`; their midpoint when `count` is 1. */
export function linearSpace(from: number, to: number, count: number): Float64Array {
  return Float64Array.from(
    { length: count },
    (_, i) => from + (to - from) * (count > 1 ? i / (count - 1) : 0.5),
  );
}

/** Transposes a row-major matrix. */
export function transposeDense(matrix: Float64Array, rows: number, columns: number, out: Float64Array): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      out[column * rows + row] = matrix[row * columns + column];
  }
}

/** The last index from `first` to `last` whose value is at most `x`; `first` if there is none. */
export function locate(sorted: Float64Array, x: number, first = 0, last = sorted.length - 1): number {
  let low = first;
  let high = last;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The places of some values, from that of the least to that of the most. Equal values keep their order. */
export function risingOrder(values: Float64Array): Int32Array {
  // Looking each value up among the sorted ones is several times quicker than sorting with a comparison.
  const sorted = values.toSorted();
  const [order, taken] = [0, 1].map(() => new Int32Array(values.length));
  for (let place = values.length - 1; place >= 0; place--) {
    const last = locate(sorted, values[place]);
    order[last - taken[last]++] = place;
  }
  return order;
}

/** The quantile of sorted values, interpolated linearly. */
export function quantileOfSorted(sorted: Float64Array, probability: number): number {
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** target += factor · values. */
export function addMultiple(target: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * values[i];
}

/** The sum of the absolute differences. */
export function totalChange(before: Float64Array, after: Float64Array): number {
  let total = 0;
  for (let i = 0; i < before.length; i++) total += Math.abs(after[i] - before[i]);
  return total;
}
