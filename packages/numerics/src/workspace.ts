import { kernelsBase64 } from "./generated/kernels.ts";

export type Kernels = Record<
  | "productInPlace"
  | "productByRows"
  | "factorBand"
  | "multiplyAdds"
  | "linearStep"
  | "drawStates"
  | "addOutput"
  | "applyRule"
  | "sumTable"
  | "carryLaw"
  | "toeplitzProduct"
  | "invertRule",
  (...numbers: number[]) => void
>;
export type Operand = Float64Array | Int32Array;

let isAllowed = true;
let compiled: WebAssembly.Module | null | undefined;

/** Whether the WebAssembly kernels run here. Where they do not, their TypeScript twins do the work. */
export function hasKernels(): boolean {
  if (compiled === undefined) {
    const binary = Uint8Array.from(atob(kernelsBase64), (character) => character.charCodeAt(0));
    compiled =
      typeof WebAssembly !== "undefined" && WebAssembly.validate(binary)
        ? new WebAssembly.Module(binary)
        : null;
  }
  return isAllowed && compiled !== null;
}

/** Does some work on the TypeScript twins, to compare them with the kernels. */
export function withoutKernels<T>(work: () => T): T {
  isAllowed = false;
  try {
    return work();
  } finally {
    isAllowed = true;
  }
}

const pageBytes = 65_536;

/** An array's bytes, rounded up to cache lines with at least 32 to spare: a SIMD load may read that far past it. */
const padded = (bytes: number): number => 64 * Math.ceil((bytes + 32) / 64);

/** An instance of the kernels with a memory of its own. Each use lays the memory out anew, so nothing is ever freed. */
export class Workspace {
  private instance?: { buffer: ArrayBuffer; kernels: Kernels };
  /** The constant operands that the memory starts with. */
  private resident: readonly (Operand | number)[] = [];

  /**
   * Copies arrays into the memory, one after another, and returns the copies. A number reserves that many doubles, with
   * any contents. A copy's `byteOffset` is its address, and it is valid until the next call. The first `constants`
   * operands never change, so they are not copied again if the last call had the same.
   */
  place<const Operands extends readonly (Operand | number)[]>(
    operands: Operands,
    constants = 0,
  ): {
    kernels: Kernels;
    placed: { [I in keyof Operands]: Operands[I] extends Int32Array ? Int32Array : Float64Array };
  } {
    const sizes = operands.map((operand) =>
      padded(typeof operand === "number" ? 8 * operand : operand.byteLength),
    );
    const bytes = sizes.reduce((total, size) => total + size, 0);
    if (!this.instance || bytes > this.instance.buffer.byteLength) {
      // Growing a memory would detach its buffer, after which V8 checks every typed array in the program for that.
      const memory = new WebAssembly.Memory({ initial: Math.ceil((1.5 * bytes) / pageBytes) });
      const { exports } = new WebAssembly.Instance(compiled as WebAssembly.Module, { env: { memory } });
      this.instance = { buffer: memory.buffer, kernels: exports as Kernels };
      this.resident = [];
    }
    const isResident =
      constants === this.resident.length && this.resident.every((known, i) => known === operands[i]);
    this.resident = operands.slice(0, constants);
    const { buffer, kernels } = this.instance;
    let end = 0;
    const placed = operands.map((operand, index) => {
      const at = end;
      end += sizes[index];
      if (typeof operand === "number") return new Float64Array(buffer, at, operand);
      const copy = new (operand instanceof Int32Array ? Int32Array : Float64Array)(
        buffer,
        at,
        operand.length,
      );
      if (index >= constants || !isResident) copy.set(operand);
      return copy;
    });
    return { kernels, placed: placed as never };
  }
}

export const addressesOf = (placed: readonly Operand[]): number[] =>
  placed.map(({ byteOffset }) => byteOffset);
