import type { Preset, SolveOptions } from "@carryover/solver";

/** A model and how to solve it, with every default filled in. The keys are those of a scenario file. */
export interface Scenario {
  version: 1;
  name?: string;
  periodsPerYear: number;
  demand: { form: "linear" | "isoelastic"; elasticity: number; price: number; quantity?: number };
  storage: {
    depreciation: number;
    cost: number;
    convenience?: number;
    workingStock?: number;
    capacity?: number;
  };
  harvest: {
    distribution: "normal" | "lognormal" | "discrete";
    mean: number;
    cv: number;
    truncation: number;
    values?: number[];
    probabilities?: number[];
    seasons?: number[];
  };
  rate: { mean: number; persistence: number; sd: number; states: number; method: "tauchen" | "rouwenhorst" };
  activity: { exposure: number; persistence: number; sensitivity: number; states?: number };
  supply?: { elasticity?: number };
  demandShock?: { sd?: number; persistence?: number; rateCorrelation?: number; states?: number };
  policy?: { floor?: number; capacity?: number };
  chain?: {
    transition: number[][];
    rate?: number[];
    discount?: number[];
    output?: number[];
    activity?: number[];
  };
  discountShock?: { values: number[]; probabilities?: number[] };
  numerics: Omit<SolveOptions, "firstGuess"> & { preset: Preset };
}

/** A scenario with any of its keys left out. */
export type ScenarioInput = {
  [Key in keyof Scenario]?: Scenario[Key] extends object ? Partial<Scenario[Key]> : Scenario[Key];
};
