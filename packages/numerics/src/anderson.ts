import { solveWithoutPivoting } from "./elimination.ts";
import { addMultiple, dot } from "./vectors.ts";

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
    const used = Math.min(this.seen, this.depth);
    const slot = (this.seen++ + this.depth - 1) % this.depth;
    if (used === 0) for (let i = 0; i < x.length; i++) this.residual[i] = image[i] - x[i];
    else this.record(x, image, slot);
    this.image.set(image);
    x.set(image);
    if (used === 0) return;
    const { gram, projections, residualSteps } = this;
    for (let i = 0; i < used; i++) {
      gram[i][slot] = dot(residualSteps[i], residualSteps[slot]);
      gram[slot][i] = gram[i][slot];
      projections[i] = i === slot ? dot(residualSteps[i], this.residual) : projections[i] + gram[i][slot];
    }
    // A slightly heavier diagonal keeps nearly parallel steps from producing huge coefficients.
    const system = gram.slice(0, used).map((row) => row.slice(0, used));
    for (let i = 0; i < used; i++) system[i][i] *= 1 + 1e-10;
    const coefficients = solveWithoutPivoting(system, projections.slice(0, used));
    if (!coefficients) {
      this.forget();
      return;
    }
    for (let i = 0; i < used; i++) addMultiple(x, -coefficients[i], this.imageSteps[i]);
  }

  private record(x: Float64Array, image: Float64Array, slot: number): void {
    const { residual, image: lastImage } = this;
    this.residualSteps[slot] ??= new Float64Array(x.length);
    this.imageSteps[slot] ??= new Float64Array(x.length);
    const residualStep = this.residualSteps[slot];
    const imageStep = this.imageSteps[slot];
    for (let i = 0; i < x.length; i++) {
      const value = image[i];
      residualStep[i] = value - x[i] - residual[i];
      imageStep[i] = value - lastImage[i];
      residual[i] = value - x[i];
    }
  }
}
