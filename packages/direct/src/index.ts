export { type DirectOptions, type DirectSolution, directSolve } from "./algorithm-1.ts";
export { type DirectResponseOptions, directResponse } from "./algorithm-2.ts";
