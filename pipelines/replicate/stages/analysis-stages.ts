import type { ResponseOptions } from "@carryover/dynamics";
import { results } from "@carryover/tables";
import { paperSettings, type Settings } from "../settings.ts";
import type { CorrelationParameters } from "../tasks/correlation.ts";
import type { Graph } from "./graph.ts";
import { addModel, centralCalibration, type Solved } from "./models.ts";
import { demandResponse } from "./response-stages.ts";

/** Figure 2 needs a storage cost for disposal, and demand elastic enough for the stock-out regime to show. */
const illustration = {
  preset: "precise",
  elasticity: -0.25,
  cost: 0.12,
  depreciation: 0.02,
  cv: 0.05,
} as const;

/** Appendix C gives inequalities and no numbers. These satisfy them. */
const correlationExamples: CorrelationParameters[] = [
  { example: "negative", outputs: [1.05, 0.92, 0.98], chance: 0.5 },
  { example: "positive", outputs: [1, 0.9, 1.1], chance: 0.35 },
];

/** Figures 2 and 3, and the checks of the paper's theory. */
export function addTheoryStages(graph: Graph, settings: Settings): void {
  const { inputs } = addModel(graph, settings, "tauchen", illustration);
  graph.add({ name: "rules", task: "rules", inputs }, [
    results.equilibriumRules,
    results.equilibriumThresholds,
  ]);
  graph.add(
    {
      name: "asymptotic-yields",
      task: "asymptotic-yields",
      parameters: { points: 51 },
      inputs: ["estimate"],
      cost: 0.6,
    },
    [results.asymptoticYields],
  );
  for (const parameters of correlationExamples) {
    graph.add({ name: `correlation:${parameters.example}`, task: "correlation", parameters }, [
      results.correlationExamples,
    ]);
  }
  // Always the paper's calibration: at a rate of 0%, another need not have an equilibrium.
  const ordered = {
    calibration: centralCalibration(paperSettings),
    rates: [1.08, 1],
    periods: 200_000,
    seed: settings["simulation.seed"],
  };
  graph.add({ name: "ordered-rates", task: "ordered-rates", parameters: ordered }, [results.orderedRates]);
}

/** Moments under both presets, and responses under `precise`, by maturity too. */
export function addMomentStages(graph: Graph, settings: Settings): void {
  const add = (model: string, preset: string, { inputs, cost }: Solved, response?: ResponseOptions): void => {
    const responses = model === "constant-rate" ? results.mitShock : results.preciseResponses;
    graph.add(
      {
        name: `dynamics:${model},${preset}`,
        task: "dynamics",
        parameters: { model, response },
        inputs,
        cost,
      },
      response ? [results.moments, responses] : [results.moments],
    );
  };
  for (const preset of ["paper", "precise"] as const) {
    const isPaper = preset === "paper";
    const response = isPaper ? undefined : { horizon: 16 };
    add("speculative", preset, addModel(graph, settings, "tauchen", { preset }), response);
    add("constant-rate", preset, addModel(graph, settings, "constant", { preset }), response);
    add("isoelastic", preset, addModel(graph, settings, "tauchen", { preset, form: "isoelastic" }), response);
    add(
      "demand",
      preset,
      addModel(graph, settings, isPaper ? "demand" : "precise-demand"),
      response && demandResponse,
    );
  }
  const { inputs } = addModel(graph, settings, "tauchen", { preset: "precise" });
  graph.add({ name: "maturities", task: "maturities", parameters: { starts: ["10%", "90%"] }, inputs }, [
    results.maturityResponses,
  ]);
}

/** The band around the central response, and that response under each variant of the estimate. */
export function addRobustnessStages(graph: Graph, settings: Settings, variants: string[]): void {
  const { inputs } = addModel(graph, settings, "tauchen", { preset: "precise" });
  graph.add({ name: "band", task: "band", inputs: [...inputs, "estimate"], cost: 0.7 }, [
    results.responseBand,
    results.robustnessResponses,
  ]);
  for (const variant of variants) {
    graph.add(
      {
        name: `robustness:${variant}`,
        task: "robustness",
        parameters: centralCalibration(settings),
        inputs: [`estimate:${variant}`],
        cost: 0.15,
      },
      [results.robustnessResponses],
    );
  }
}
