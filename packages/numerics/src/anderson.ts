import { solveWithoutPivoting } from "./elimination.ts";

/** Anderson's extrapolation from the last few steps of an iteration x → g(x). */
export class AndersonMixer {
  private readonly depth: number;
  /** Differences between successive residuals g(x) − x, and between successive images g(x). */
  private readonly residualSteps: Float64Array[] = [];
  private readonly imageSteps: Float64Array[] = [];
  private readonly gram: Float64Array[];
  /** The inner product of each residual step with the latest residual. */
  private readonly projections: Float64Array;
  private readonly residual: Float64Array;
  private readonly image: Float64Array;
  private seen = 0;

  constructor(size: number, depth: number) {
    this.depth = depth;
    this.gram = Array.from({ length: depth }, () => new Float64Array(depth));
    this.projections = new Float64Array(depth);
    this.residual = new Float64Array(size);
    this.image = new Float64Array(size);
  }

  forget(): void {
    this.seen = 0;
  }

  /** Given x and g(x), overwrites x with the next iterate. */
  advance(x: Float64Array, image: Float64Array): void {
    const { gram, projections, residualSteps, imageSteps, residual } = this;
    const used = Math.min(this.seen, this.depth);
    // The first call's steps are from nothing, and the second overwrites them.
    const slot = Math.max(0, this.seen++ - 1) % this.depth;
    residualSteps[slot] ??= new Float64Array(x.length);
    imageSteps[slot] ??= new Float64Array(x.length);
    const onResidual = record(x, image, residual, this.image, residualSteps[slot], imageSteps[slot]);
    x.set(image);
    if (used === 0) return;
    for (let i = 0; i < used; i += 3) {
      const products = threeDots(residualSteps[slot], three(residualSteps, i, used));
      for (let k = i; k < Math.min(used, i + 3); k++) {
        gram[k][slot] = products[k - i];
        gram[slot][k] = products[k - i];
        projections[k] = k === slot ? onResidual : projections[k] + products[k - i];
      }
    }
    // A slightly heavier diagonal keeps nearly parallel steps from producing huge coefficients.
    const system = gram.slice(0, used).map((row) => row.slice(0, used));
    for (let i = 0; i < used; i++) system[i][i] *= 1 + 1e-10;
    const coefficients = solveWithoutPivoting(system, projections.slice(0, used));
    if (!coefficients) this.forget();
    else
      for (let i = 0; i < used; i += 3)
        subtractThree(x, coefficients.subarray(i), three(imageSteps, i, used));
  }
}

// The vectors are long, so each pass over them serves three. The first stands in for any that are missing.
const three = (vectors: Float64Array[], first: number, used: number): Float64Array[] =>
  [0, 1, 2].map((i) => vectors[first + i < used ? first + i : first]);

function threeDots(x: Float64Array, [a, b, c]: Float64Array[]): number[] {
  let first = 0;
  let second = 0;
  let third = 0;
  for (let i = 0; i < x.length; i++) {
    first += x[i] * a[i];
    second += x[i] * b[i];
    third += x[i] * c[i];
  }
  return [first, second, third];
}

function subtractThree(x: Float64Array, factors: Float64Array, [a, b, c]: Float64Array[]): void {
  const first = factors[0];
  const second = factors.length > 1 ? factors[1] : 0;
  const third = factors.length > 2 ? factors[2] : 0;
  for (let i = 0; i < x.length; i++) x[i] -= first * a[i] + second * b[i] + third * c[i];
}

/** Moves the latest residual and image on, keeps their steps, and returns the residual's product with its own step. */
function record(
  x: Float64Array,
  image: Float64Array,
  residual: Float64Array,
  lastImage: Float64Array,
  residualStep: Float64Array,
  imageStep: Float64Array,
): number {
  let product = 0;
  for (let i = 0; i < x.length; i++) {
    const gap = image[i] - x[i];
    const step = gap - residual[i];
    residualStep[i] = step;
    imageStep[i] = image[i] - lastImage[i];
    residual[i] = gap;
    lastImage[i] = image[i];
    product += step * gap;
  }
  return product;
}
