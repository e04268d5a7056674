import { directResponse, directSolve } from "@carryover/direct";
import { impulseResponse, type ResponseOptions } from "@carryover/dynamics";
import { withoutKernels } from "@carryover/numerics";
import { defineScenario, scenarioModel } from "@carryover/scenario";
import { solve } from "@carryover/solver";
import { arithmeticLines } from "./arithmetic.ts";
import { compared, type Line, secondsOf } from "./measure.ts";

/** The solver and the responses on the central case, against Algorithms 1 and 2 as the paper writes them. */
export async function kernelLines(): Promise<Line[]> {
  const model = await scenarioModel(defineScenario());
  const equilibrium = solve(model, { preset: "paper" });
  const paper = secondsOf(() => solve(model, { preset: "paper" }), 15);
  const precise = secondsOf(() => solve(model), 31);
  const started = performance.now();
  const solution = directSolve(model, {
    grid: equilibrium.grid,
    tolerance: 1e-4,
    maxIterations: 1000,
    harvestNodes: 7,
  });
  const direct = (performance.now() - started) / 1000;

  const start = { availability: 1.124, state: 50, horizon: 16, seed: 1 };
  const sampled = (paths: number): number =>
    secondsOf(() => impulseResponse(equilibrium, { ...start, paths }), 5);
  const directSampled = secondsOf(() =>
    directResponse(model, solution, { ...start, shockedState: 56, paths: 10_000 }),
  );
  const onGrid = (preset: "paper" | "precise", gridPoints: number): number =>
    secondsOf(() => solve(model, { preset, gridPoints }), 5);

  // Each response is of a new equilibrium, and so includes the solve and the long-run distribution.
  const exact = (options: ResponseOptions): number =>
    secondsOf(() => impulseResponse(solve(model), options), 9);

  const hundredThousand = sampled(100_000);
  return [
    compared("Algorithm 1 as written / paper solve", direct, paper),
    compared("precise solve / paper solve", precise, paper),
    compared("Algorithm 2 as written / ours, 10,000 paths", directSampled, sampled(10_000)),
    compared(
      "paper solve: TypeScript / WebAssembly",
      withoutKernels(() => onGrid("paper", 100)),
      paper,
    ),
    compared(
      "Responses: TypeScript / WebAssembly",
      withoutKernels(() => sampled(100_000)),
      hundredThousand,
    ),
    compared("paper solve: 1,000 / 100 grid points", onGrid("paper", 1000), paper),
    compared("precise solve: 800 / 80 grid points", onGrid("precise", 800), precise),
    compared("Responses: 1,000,000 / 100,000 paths", sampled(1_000_000), hundredThousand),
    compared(
      "Responses: an announced path of 16 periods / a shock",
      exact({ announce: new Array(16).fill(-100) }),
      exact({}),
    ),
    ...arithmeticLines("the central case", model, 51),
  ];
}
