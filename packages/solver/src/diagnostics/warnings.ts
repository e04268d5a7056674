import { advice, message, option } from "@carryover/errors";
import { existenceWarnings, type StorageModel } from "@carryover/model";
import type { Equilibrium } from "../equilibrium.ts";
import { topOfGridWarning } from "../grids/stock-ranges.ts";
import { chanceOfTop } from "../grids/stock-tail.ts";
import { type SolveOptions, usePrecisePreset } from "../solve-options.ts";
import { likelyEulerError } from "./likely-error.ts";
import { scarcityDiagnosis } from "./scarcity.ts";
import { truncationWarnings } from "./truncation.ts";

/** What was asked for and has no effect, and what may not be what was meant. */
function optionWarnings(
  { rates, exposure, demand, harvest }: StorageModel,
  settings: SolveOptions,
): string[] {
  const found = [...rates.warnings];
  if (exposure > 0 && rates.activity.every((activity) => activity === 0)) {
    found.push("The exposure has no effect, because economic activity never moves in this chain.");
  }
  if (settings.harvestNodes !== undefined && settings.preset !== "paper")
    found.push(message`${option("harvestNodes")} has no effect under the precise preset.`);
  if (demand.hasDefaultQuantity && Math.abs(harvest.mean - 1) > 1e-9) {
    const mean = Number(harvest.mean.toPrecision(10));
    found.push(
      message`Demand's quantity was left at 1 while the mean harvest is ${mean}, so prices do not centre on demand's price. ${advice("quantity", message`Set ${option("quantity", "quantity")} to ${mean}, or to 1 if that is meant.`)}`,
    );
  }
  return found;
}

const toleratedEulerError = 1e-3;

const errors = new WeakMap<Equilibrium, number>();

export function accuracyWarnings(equilibrium: Equilibrium): string[] {
  const error = errors.get(equilibrium) ?? likelyEulerError(equilibrium);
  errors.set(equilibrium, error);
  if (error <= toleratedEulerError) return [];
  const remedy =
    equilibrium.preset === "paper"
      ? usePrecisePreset()
      : (scarcityDiagnosis(equilibrium.model) ??
        advice(
          "gridPoints",
          message`Raise ${option("gridPoints")}, or lower ${option("tolerance", "tolerance")}.`,
        ));
  return [
    message`The solution is inaccurate: its Euler error reaches about ${error.toExponential(1)} of consumption or planting, which is more than ${toleratedEulerError.toExponential()}. ${remedy}`,
  ];
}

/** Every reason to doubt a solution. Measuring the accuracy is most of the work. */
export function warningsOf(equilibrium: Equilibrium, settings: SolveOptions): string[] {
  const { model, asymptoticYield, thresholdPrice } = equilibrium;
  const idleStates = model.output.filter((_, state) => thresholdPrice(state) === 0).length;
  return [
    ...optionWarnings(model, settings),
    ...existenceWarnings(model, asymptoticYield, idleStates),
    ...(chanceOfTop(equilibrium) > 1e-4 ? [topOfGridWarning(equilibrium)] : []),
    ...accuracyWarnings(equilibrium),
    ...truncationWarnings(equilibrium),
  ];
}
