import {
  declareKronecker,
  denseRows,
  fixedPoint,
  hasKernels,
  isSame,
  scaleColumns,
  sparseMatrix,
  sparseProduct,
  spectralRadius,
  timesVector,
  transpose,
  vectorTimes,
  withoutKernels,
} from "@carryover/numerics";
import fc from "fast-check";
import { expect, test } from "vitest";

const fromRows = (rows) =>
  sparseMatrix(rows.length, rows[0].length, (row, add) => {
    for (const [column, value] of rows[row].entries()) add(column, value);
  });
const entry = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -999, max: 999 }).map((n) => n / 7),
);
const matrix = (rows, columns) =>
  fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });
const size = (max) => fc.integer({ min: 1, max });

test("the SIMD product, the plain one and the definition give the same bits at every width", () => {
  expect([hasKernels(), withoutKernels(hasKernels)]).toEqual([true, false]);
  const plain = (...operands) => withoutKernels(() => sparseProduct(...operands));
  const operands = fc
    .tuple(size(6), size(6), size(40))
    .chain(([n, m, width]) => fc.tuple(matrix(n, m), matrix(m, width)));
  fc.assert(
    fc.property(operands, ([a, b]) => {
      const expected = a.flatMap((row) =>
        b[0].map((_, j) => row.reduce((sum, value, k) => sum + value * b[k][j], 0)),
      );
      for (const product of [sparseProduct, plain]) {
        const out = new Float64Array(expected.length).fill(Number.NaN);
        product(fromRows(a), Float64Array.from(b.flat()), b[0].length, out);
        expect([...out]).toEqual(expected);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("the SIMD product makes room for operands larger than its memory", () => {
  const dense = Float64Array.from({ length: 100_001 }, (_, i) => i);
  const out = new Float64Array(dense.length);
  sparseProduct(fromRows([[2]]), dense, dense.length, out);
  expect(out.every((value, i) => value === 2 * i)).toBe(true);
});

test("a Kronecker product, applied factor by factor, is its whole matrix: transposed, scaled and in place too", () => {
  const square = (max) => size(max).chain((n) => matrix(n, n));
  // The widest tables take several blocks of columns.
  const widths = fc.oneof(size(30), fc.integer({ min: 2000, max: 3000 }));
  fc.assert(
    fc.property(square(5), square(3), widths, (outer, inner, width) => {
      const rows = outer.flatMap((a) => inner.map((b) => a.flatMap((x) => b.map((y) => x * y))));
      const [whole, factored] = [fromRows(rows), fromRows(rows)];
      declareKronecker(factored, { outer: fromRows(outer), inner: fromRows(inner) });
      const scaledBy = (factorOf) => (own) => scaleColumns(own, Float64Array.from(rows.keys(), factorOf));
      const dense = Float64Array.from({ length: rows.length * width }, (_, i) => Math.sin(i));
      const productOf = (own) => {
        const table = dense.slice();
        sparseProduct(own, table, width, table);
        return table;
      };
      const forms = [
        (own) => own,
        transpose,
        scaledBy((i) => 1 + Math.floor(i / inner.length)),
        scaledBy((i) => 1 + i),
      ];
      for (const form of forms) {
        const [found, expected] = [productOf(form(factored)), withoutKernels(() => productOf(form(whole)))];
        expect(found.every((value, i) => Math.abs(value - expected[i]) < 1e-8)).toBe(true);
        expect(
          isSame(
            found,
            withoutKernels(() => productOf(form(factored))),
          ),
        ).toBe(true);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("transposing agrees with multiplying from the left", () => {
  const a = fromRows([
    [1, 0, 2],
    [0, 3, 4],
  ]);
  expect(denseRows(transpose(a)).map((row) => [...row])).toEqual([
    [1, 0],
    [0, 3],
    [2, 4],
  ]);
  expect(vectorTimes(Float64Array.of(5, 7), a)).toEqual(timesVector(transpose(a), Float64Array.of(5, 7)));
});

test.each([
  ["one state", [[0.7]], 0.7],
  [
    "a periodic chain",
    [
      [0, 2],
      [8, 0],
    ],
    4,
  ],
  [
    "a full matrix",
    [
      [1, 2],
      [3, 4],
    ],
    (5 + Math.sqrt(33)) / 2,
  ],
  [
    "a nearly reducible one",
    [
      [1.01, 1e-12],
      [1e-12, 0.99],
    ],
    1.01,
  ],
])("the spectral radius of %s", (_, rows, radius) => {
  expect(spectralRadius(fromRows(rows))).toBeCloseTo(radius, 12);
});

test("the spectral radius of a large tridiagonal matrix is the known one", () => {
  const n = 200;
  const rows = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => (Math.abs(i - j) === 1 ? 1 : 0)),
  );
  expect(spectralRadius(fromRows(rows))).toBeCloseTo(2 * Math.cos(Math.PI / (n + 1)), 12);
});

function iterate(map, start, depth) {
  return fixedPoint({
    map: (x, out) => out.set(x.map(map)),
    distance: (x, image) => Math.max(...x.map((value, i) => Math.abs(value - image[i]))),
    start: Float64Array.from(start),
    tolerance: 1e-12,
    maxIterations: 5000,
    depth,
  });
}

test("acceleration reaches the plain iteration's limit in far fewer steps", () => {
  const map = (x, i) => [0.99, 0.9, 0.5][i] * x + 1;
  const [plain, fast] = [0, 5].map((depth) => iterate(map, [0, 0, 0], depth));
  for (const [i, limit] of [100, 10, 2].entries()) expect(fast.solution[i]).toBeCloseTo(limit, 8);
  expect(plain.converged).toBe(true);
  expect(fast.iterations).toBeLessThan(plain.iterations / 20);
});

test("the safeguard recovers when extrapolation leaves the map's domain", () => {
  const map = (x) => (x < 0 ? Number.NaN : x > 5 ? 0.999 * x - 1 : 0.5 * x + 1);
  const { converged, solution } = iterate(map, [200], 5);
  expect(converged).toBe(true);
  expect(solution[0]).toBeCloseTo(2, 10);
});

test("a map without a fixed point is reported as not converged", () => {
  expect(iterate((x) => x + 1, [0], 5).converged).toBe(false);
});
