import { findRoot } from "./roots.ts";
import { dot, sum } from "./vectors.ts";

/** ∫ f ≈ Σ weights[i] · f(nodes[i]), with rising nodes. */
export interface Quadrature {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The Gauss rule of the orthonormal polynomials with b[k+1]·p[k+1] = (x − a[k])·p[k] − b[k]·p[k−1]. */
function ruleFromRecurrence(a: number[], b: number[], mass: number, low: number, high: number): Quadrature {
  const polynomial = (x: number, degree: number): number => {
    let before = 0;
    let value = 1;
    for (let k = 0; k < degree; k++) {
      const next = ((x - a[k]) * value - b[k] * before) / b[k + 1];
      before = value;
      value = next;
    }
    return value;
  };
  // The roots of each degree lie between those of the degree before, which need only be rough.
  let roots: number[] = [];
  for (let degree = 1; degree <= a.length; degree++) {
    const ends = [low, ...roots, high];
    roots = ends
      .slice(1)
      .map((end, i) =>
        findRoot(
          (x) => polynomial(x, degree),
          ends[i],
          end,
          degree < a.length ? 1e-6 * (end - ends[i]) : 1e-17,
        ),
      );
  }
  const nodes = Float64Array.from(roots);
  return { nodes, weights: nodes.map((x) => mass / sum(a.map((_, degree) => polynomial(x, degree) ** 2))) };
}

const legendreRules = new Map<number, Quadrature>();

/** The Gauss–Legendre rule on [0, 1]. */
export function gaussLegendre(count: number): Quadrature {
  const known = legendreRules.get(count);
  if (known) return known;
  const b = Array.from({ length: count + 1 }, (_, k) => (k === 0 ? 0 : k / (2 * Math.sqrt(4 * k * k - 1))));
  const rule = ruleFromRecurrence(new Array<number>(count).fill(0.5), b, 1, 0, 1);
  legendreRules.set(count, rule);
  return rule;
}

/** Visits the nodes and weights of a `count`-point Gauss–Legendre rule on each of `panels` parts of an interval. */
export function forEachGaussNode(
  { low, high, panels, count }: { low: number; high: number; panels: number; count: number },
  visit: (x: number, weight: number) => void,
): void {
  const { nodes, weights } = gaussLegendre(count);
  const width = (high - low) / panels;
  for (let panel = 0; panel < panels; panel++) {
    for (let i = 0; i < count; i++) visit(low + (panel + nodes[i]) * width, weights[i] * width);
  }
}

/** The Gauss rule of a smooth density on [low, high], by Stieltjes's procedure. Its weights sum to one. */
export function gaussRule(
  density: (x: number) => number,
  low: number,
  high: number,
  count: number,
): Quadrature {
  const fine: number[] = [];
  const masses: number[] = [];
  forEachGaussNode({ low, high, panels: 40, count: 8 }, (x, weight) => {
    fine.push(x);
    masses.push(weight * density(x));
  });
  const x = Float64Array.from(fine);
  const total = sum(masses);
  // Each vector holds an orthonormal polynomial times the square root of the measure.
  let current = Float64Array.from(masses, (mass) => Math.sqrt(mass / total));
  let previous = new Float64Array(x.length);
  const a: number[] = [];
  const b = [0];
  for (let k = 0; k < count; k++) {
    const shifted = current.map((value, i) => value * x[i]);
    a.push(dot(shifted, current));
    const next = shifted.map((value, i) => value - a[k] * current[i] - b[k] * previous[i]);
    b.push(Math.sqrt(dot(next, next)));
    [previous, current] = [current, next.map((value) => value / b[k + 1])];
  }
  return ruleFromRecurrence(a, b, 1, low, high);
}
