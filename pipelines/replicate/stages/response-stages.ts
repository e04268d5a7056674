import type { ResponseOptions } from "@carryover/dynamics";
import { results } from "@carryover/tables";
import type { Settings } from "../settings.ts";
import type { ResponsesParameters } from "../tasks/responses.ts";
import type { Graph } from "./graph.ts";
import { addModel, type Solved } from "./models.ts";

interface Curve {
  varied: string;
  value: string;
  central: boolean;
  model: Solved;
  start?: ResponseOptions;
}

/** The rate states of Figure 5: the authors' sample percentiles. The exact 5% and 25% are states 23 and 39. */
const rateStates = { "5%": 22, "25%": 38, mean: 50, "75%": 61 };

/** Figure 6 runs for ten years, and starts from the median as the authors' does. */
export const demandResponse = { horizon: 39, availability: "median" } as const;

function addFigure(
  graph: Graph,
  settings: Settings,
  figure: number,
  shared: ResponseOptions,
  curves: Curve[],
): void {
  const sampling = { paths: settings["simulation.paths"], seed: settings["simulation.seed"] };
  const stages = curves.map(({ model, start = {} }) =>
    graph.add({
      name: `curve:${[model.label, ...Object.entries(start).map((entry) => entry.join("="))].join(",")}`,
      task: "curve",
      parameters: { shockBp: 100, ...shared, ...start, ...sampling },
      inputs: model.inputs,
      cost: 0.015 * (shared.horizon ?? 0),
    }),
  );
  const inputs = [...new Set(stages)];
  const parameters: ResponsesParameters = {
    figure,
    curves: curves.map(({ varied, value, central }, index) => ({
      varied,
      value,
      central,
      input: inputs.indexOf(stages[index]),
    })),
  };
  graph.add({ name: `responses:figure-${figure}`, task: "responses", parameters, inputs }, [
    results.responses.where({ figure: [figure] }),
    results.responseStarts,
  ]);
}

/** Figures 4, 5 and 6. */
export function addResponseStages(graph: Graph, settings: Settings): void {
  const centralValues = {
    depreciation: settings["storage.depreciation"],
    elasticity: settings["demand.elasticity"],
    exposure: settings["activity.exposure"],
  };
  /** A row of curves, which always has the central one. */
  const row = (chain: "tauchen" | "demand", varied: keyof typeof centralValues, values: number[]): Curve[] =>
    [...new Set([...values, centralValues[varied]])]
      .sort((a, b) => Math.abs(a) - Math.abs(b))
      .map((value) => ({
        varied,
        value: String(value),
        central: value === centralValues[varied],
        model: addModel(graph, settings, chain, { [varied]: value }),
      }));
  const model = addModel(graph, settings, "tauchen");
  const from = (varied: string, value: string, start: ResponseOptions): Curve =>
    value === "mean"
      ? { varied, value, central: true, model }
      : { varied, value, central: false, model, start };

  addFigure(graph, settings, 4, { horizon: 16 }, [
    ...row("tauchen", "depreciation", settings["figure4.depreciation"]),
    ...row("tauchen", "elasticity", settings["figure4.elasticity"]),
  ]);
  addFigure(graph, settings, 5, { horizon: 16 }, [
    ...(["25%", "mean", "75%", "95%"] as const).map((availability) =>
      from("availability", availability, { availability }),
    ),
    ...Object.entries(rateStates).map(([value, state]) => from("rate", value, { state })),
  ]);
  addFigure(graph, settings, 6, demandResponse, [
    ...row("demand", "depreciation", settings["figure6.depreciation"]),
    ...row("demand", "elasticity", settings["figure6.elasticity"]),
    ...row("demand", "exposure", settings["figure6.exposure"]),
  ]);
}
