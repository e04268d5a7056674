import type { FitProblem } from "../problem/problem.ts";
import { ConcentratedObjective } from "./concentrated-objective.ts";
import { FilterObjective } from "./filter-objective.ts";
import type { Objective, Progress } from "./objective.ts";

export const objectiveOf = (problem: FitProblem, progress?: Progress): Objective =>
  problem.trend === "stochastic"
    ? new FilterObjective(problem, progress)
    : new ConcentratedObjective(problem, progress);
