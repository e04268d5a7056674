import { kernelsBase64 } from "./generated/kernels.ts";
import type { SparseMatrix } from "./sparse.ts";

/** out = A · dense, where `dense` and `out` are row-major with `width` columns. */
export type SparseProduct = (
  matrix: SparseMatrix,
  dense: Float64Array,
  width: number,
  out: Float64Array,
) => void;

export const plainSparseProduct: SparseProduct = ({ rows, starts, indices, values }, dense, width, out) => {
  out.fill(0, 0, rows * width);
  for (let row = 0; row < rows; row++) {
    const to = row * width;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const weight = values[entry];
      const from = indices[entry] * width;
      for (let column = 0; column < width; column++) out[to + column] += weight * dense[from + column];
    }
  }
};

const pageBytes = 65_536;
const blockAligned = (bytes: number): number => Math.ceil(bytes / 64) * 64;

/** The WebAssembly kernel, or nothing where the runtime lacks WebAssembly or its SIMD instructions. */
export function simdSparseProduct(): SparseProduct | undefined {
  const binary = Uint8Array.from(atob(kernelsBase64), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(binary)) return undefined;
  const module = new WebAssembly.Module(binary);
  const instantiate = (bytes: number): { buffer: ArrayBuffer; kernel: (...numbers: number[]) => void } => {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / pageBytes) });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { buffer: memory.buffer, kernel: exports.sparseProduct as (...numbers: number[]) => void };
  };
  let instance = instantiate(1);

  // Operands are copied in for each call: that is small beside the product, and nothing has to be freed.
  return ({ rows, starts, indices, values }, dense, width, out) => {
    const indicesAt = blockAligned(starts.byteLength);
    const valuesAt = indicesAt + blockAligned(indices.byteLength);
    const denseAt = valuesAt + blockAligned(values.byteLength);
    const outAt = denseAt + blockAligned(dense.byteLength + 32);
    const bytes = outAt + rows * width * 8;
    // Growing a memory would detach its buffer, after which V8 checks every typed array in the program for that.
    if (bytes > instance.buffer.byteLength) instance = instantiate(2 * bytes);
    const { buffer, kernel } = instance;
    new Int32Array(buffer, 0, starts.length).set(starts);
    new Int32Array(buffer, indicesAt, indices.length).set(indices);
    new Float64Array(buffer, valuesAt, values.length).set(values);
    new Float64Array(buffer, denseAt, dense.length).set(dense);
    kernel(0, indicesAt, valuesAt, rows, denseAt, width, outAt);
    out.set(new Float64Array(buffer, outAt, rows * width));
  };
}

let fastest: SparseProduct | undefined;

export const sparseProduct: SparseProduct = (matrix, dense, width, out) => {
  fastest ??= simdSparseProduct() ?? plainSparseProduct;
  fastest(matrix, dense, width, out);
};
