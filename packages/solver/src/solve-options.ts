import { advice, inputError, message, option, optionsOf, requireInRange } from "@carryover/errors";
import type { Preset } from "./solution.ts";

export interface SolveOptions {
  /** Default `precise`. */
  preset?: Preset;
  /** The number of grid stocks. Default: 100 under `paper`, and as many as accuracy needs under `precise`. */
  gridPoints?: number;
  /** The largest grid stock. Default: two mean harvests under `paper`. `precise` starts from it and extends the grid as needed. */
  gridMax?: number;
  /** The stock with half of the grid below it. Default: a quarter of `gridMax` under `paper`. */
  gridMedian?: number;
  /** The change in prices at which iteration stops. Default: 1e-4 steady-state prices under `paper`; 1e-8, relative, under `precise`. */
  tolerance?: number;
  /** Default 20,000. Reaching it is an error. */
  maxIterations?: number;
  /** The nodes of the harvest's Gauss rule under `paper`. Default 7. */
  harvestNodes?: number;
  /** The pricing rule to start from. The solution does not depend on it, beyond the tolerance. */
  firstGuess?: (availability: number, state: number) => number;
}

export const defaultHarvestNodes = 7;

export const solveRanges = {
  gridPoints: { integer: true, min: 5, max: 20_000 },
  gridMax: { min: 1e-9, max: 1e12 },
  gridMedian: { above: 0 },
  tolerance: { min: 1e-14, max: 0.1 },
  maxIterations: { integer: true, min: 1, max: 1_000_000 },
  harvestNodes: { integer: true, min: 1, max: 40 },
} as const;

/** The options of a solve, with the defaults that do not depend on the preset or the model. */
export type SolveSettings = SolveOptions & Required<Pick<SolveOptions, "preset" | "maxIterations">>;

export function solveSettings(given?: SolveOptions): SolveSettings {
  const options = optionsOf("solve", given, {
    preset: "precise",
    gridPoints: undefined,
    gridMax: undefined,
    gridMedian: undefined,
    tolerance: undefined,
    maxIterations: 20_000,
    harvestNodes: undefined,
    firstGuess: undefined,
  });
  const { preset } = options;
  if (preset !== "precise" && preset !== "paper") {
    throw inputError(
      message`${option("preset", "preset")} must be "precise" or "paper"; got ${JSON.stringify(preset)}.`,
    );
  }
  for (const name of Object.keys(solveRanges) as (keyof typeof solveRanges)[]) {
    if (options[name] !== undefined) requireInRange(name, options[name], solveRanges[name]);
  }
  return options;
}

/** The advice for someone who asks of the `paper` preset what only the `precise` one does. */
export const usePrecisePreset = (): string =>
  advice("preset", message`Set ${option("preset", "preset")} to "precise".`);
