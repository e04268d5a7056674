import { FilterSurface } from "./filter-surface.ts";
import { NestedSurface } from "./nested-surface.ts";
import type { FitProblem } from "./problem.ts";
import type { Progress, Surface } from "./surface.ts";

export const surfaceOf = (problem: FitProblem, progress?: Progress): Surface =>
  problem.trend === "stochastic"
    ? new FilterSurface(problem, progress)
    : new NestedSurface(problem, progress);
