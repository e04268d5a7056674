import { paperSettings, type Settings } from "../settings.ts";
import type { Calibration } from "../stored/calibration.ts";
import type { ChainParameters } from "../tasks/chain.ts";
import type { SolveParameters } from "../tasks/solve.ts";
import type { Graph } from "./graph.ts";

/** Each chain's parameters, and roughly how many seconds a solve on it takes. */
const chains = {
  "tauchen-7": [{ method: "tauchen", states: 7 }, 0.01],
  "tauchen-51": [{ method: "tauchen", states: 51 }, 0.03],
  tauchen: [{ method: "tauchen", states: 101 }, 0.06],
  constant: [{ method: "constant" }, 0.01],
  demand: [{ method: "simulated-demand", seed: 123 }, 0.25],
  "precise-demand": [{ method: "precise-demand" }, 1],
} satisfies Record<string, [ChainParameters, number]>;

export type ChainName = keyof typeof chains;

/** A solved model in the graph. */
export interface Solved {
  /** Tells it from every other. */
  label: string;
  /** The stages that hold it. */
  inputs: string[];
  cost: number;
}

export const centralCalibration = (settings: Settings): Calibration => ({
  form: "linear",
  elasticity: settings["demand.elasticity"],
  depreciation: settings["storage.depreciation"],
  cost: settings["storage.cost"],
  cv: settings["harvest.cv"],
  exposure: 0,
});

const isPublished = ({ preset, depreciation, elasticity, exposure, cost, cv }: SolveParameters): boolean =>
  preset === "paper" &&
  paperSettings["figure6.depreciation"].includes(depreciation) &&
  paperSettings["figure6.elasticity"].includes(elasticity) &&
  paperSettings["figure6.exposure"].includes(exposure) &&
  cost === paperSettings["storage.cost"] &&
  cv === paperSettings["harvest.cv"];

/** Adds the stages that solve the central case with some changes. Exhibits that ask for one model share them. */
export function addModel(
  graph: Graph,
  settings: Settings,
  chain: ChainName,
  changes: Partial<SolveParameters> = {},
): Solved {
  const [method, seconds] = chains[chain];
  const hasActivity = method.method === "simulated-demand" || method.method === "precise-demand";
  const chainStage = graph.add({
    name: `chain:${chain}`,
    task: "chain",
    parameters: method,
    inputs: hasActivity ? ["estimate", "activity"] : ["estimate"],
    cost: seconds,
  });
  const central: SolveParameters = {
    ...centralCalibration(settings),
    exposure: hasActivity ? settings["activity.exposure"] : 0,
    preset: chain === "precise-demand" ? "precise" : "paper",
  };
  const parameters = { ...central, ...changes };
  const differences = Object.entries(parameters).filter(
    ([key, value]) => value !== central[key as keyof SolveParameters],
  );
  const label = [chain, ...differences.map(([key, value]) => `${key}=${value}`)].join(",");
  // A side curve or a column of Table E.1 may lack an equilibrium on another sample while the central cases have one.
  const isSideCase =
    ("states" in method && method.states !== chains.tauchen[0].states) ||
    differences.some(([key]) => ["depreciation", "elasticity", "exposure"].includes(key));
  const required = parameters.preset === "precise" || !isSideCase;
  const cost = (seconds * (parameters.gridPoints ?? 100)) / 100;
  return {
    label,
    cost,
    inputs: [
      chainStage,
      graph.add({
        name: `solve:${label}`,
        task: "solve",
        parameters: { ...parameters, label, required, isPublished: isPublished(parameters) },
        inputs: [chainStage],
        cost,
      }),
    ],
  };
}
