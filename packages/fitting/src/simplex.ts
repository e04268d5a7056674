import { loadNlopt, type Nlopt } from "./nlopt.ts";

/** A point and the objective's value there. */
export interface Peak {
  point: number[];
  value: number;
}

export interface Climb {
  start: readonly number[];
  /** The first simplex's edge along each coordinate. A coordinate with a step of zero stays where it is. */
  steps: readonly number[];
  bounds: readonly { lower: number; upper: number }[];
  /** The size of the last simplex, in steps. */
  tolerance: number;
  maxEvaluations: number;
}

/** Maximises without derivatives within bounds. The objective is −∞ where a point is infeasible. */
export type Maximiser = (objective: (point: number[]) => number, climb: Climb) => Peak;

/** NLopt needs finite values. */
const infeasible = 1e100;

type Cost = (point: Float64Array) => number;

/** Runs NLopt's Nelder–Mead from a point of ones, where its first step is one. The port cannot set another. */
type Minimiser = (cost: Cost, dimensions: number, tolerance: number, maxEvaluations: number) => void;

async function loadMinimiser(): Promise<Minimiser> {
  const nlopt = await loadNlopt();
  // The port never frees an objective, so each optimiser is kept and handed one cost after another.
  const optimizers = new Map<string, InstanceType<Nlopt["Optimize"]>>();
  const costs: Cost[] = [];
  return (cost, dimensions, tolerance, maxEvaluations) => {
    const depth = costs.push(cost) - 1;
    const key = [depth, dimensions, tolerance].join();
    let optimizer = optimizers.get(key);
    if (!optimizer) {
      optimizer = new nlopt.Optimize(nlopt.Algorithm.LN_NELDERMEAD, dimensions);
      optimizer.setMinObjective((point) => costs[depth](point), tolerance);
      optimizers.set(key, optimizer);
    }
    optimizer.setMaxeval(maxEvaluations);
    optimizer.optimize(new Array(dimensions).fill(1));
    costs.pop();
  };
}

let loading: Promise<Minimiser> | undefined;

/** Loads NLopt and returns its Nelder–Mead method, which takes jumps in its stride. Calls may nest. */
export async function loadMaximiser(): Promise<Maximiser> {
  loading ??= loadMinimiser();
  const minimise = await loading;
  return (objective, { start, steps, bounds, tolerance, maxEvaluations }) => {
    const free = [...steps.keys()].filter((i) => steps[i] !== 0);
    if (free.length === 0) return { point: [...start], value: objective([...start]) };
    let best: Peak = { point: [...start], value: -Infinity };
    let failure: { error: unknown } | undefined;
    const cost = (scaled: Float64Array): number => {
      const point = [...start];
      let overshoot = 0;
      free.forEach((i, at) => {
        const wanted = start[i] + (scaled[at] - 1) * steps[i];
        point[i] = Math.max(bounds[i].lower, Math.min(bounds[i].upper, wanted));
        overshoot += Math.abs((wanted - point[i]) / steps[i]);
      });
      try {
        const value = failure ? -Infinity : objective(point);
        if (value > best.value) best = { point, value };
        return value > -infeasible ? overshoot - value : infeasible;
      } catch (error) {
        // An exception must not unwind the WebAssembly stack.
        failure = { error };
        return infeasible;
      }
    };
    minimise(cost, free.length, tolerance, maxEvaluations);
    if (failure) throw failure.error;
    return best;
  };
}
