import { inputError, optionsOf, requireInRange } from "@carryover/errors";
import { type Equilibrium, requireSolved, topOfGridWarning } from "@carryover/solver";
import { hasConstantRate, impacts } from "./impact.ts";
import { exactMeanPaths, type Paths, responseVariables } from "./mean-paths.ts";
import { sampledMeanPaths } from "./sampled-paths.ts";
import {
  probabilityOf,
  type StartingPoint,
  type StartOptions,
  startDefaults,
  startingPoint,
} from "./starting-point.ts";
import { toleratedShareAtTop } from "./stationary-distribution.ts";

/** The starting point is that of the period before the shock. */
export interface ResponseOptions extends StartOptions {
  /** The shock to the annual rate, in basis points. Default 100, or 0 when there is a harvest shock. */
  shockBp?: number;
  /** A shock to one harvest, in percent of the mean harvest. Default 0. */
  harvestShock?: number;
  /** The last period reported. Default 16. */
  horizon?: number;
  /** Default: `exact` under the `precise` preset, and `monte-carlo` (Algorithm 2) under `paper`. */
  method?: "exact" | "monte-carlo";
  /** For Monte Carlo. Default 100,000. */
  paths?: number;
  /** For Monte Carlo. Default 1. */
  seed?: number;
}

/** Percent deviations from the baseline, from the period of the shock. Volatility is the sd of the next price. */
export interface ImpulseResponse extends Paths {
  /** The rate shock really applied: the chain's states can round or cut short the one asked for. */
  shockBp: number;
  harvestShock: number;
  start: StartingPoint;
  /** Monte Carlo standard errors, in percentage points. */
  standardErrors?: Paths;
  warnings: readonly string[];
}

export const responseRanges = {
  shockBp: { min: -100_000, max: 100_000 },
  harvestShock: { min: -100, max: 1000 },
  horizon: { integer: true, min: 0, max: 2000 },
  paths: { integer: true, min: 100, max: 100_000_000 },
} as const;

/** The checks that need no model. */
export function checkResponseOptions(options: ResponseOptions): void {
  for (const name of ["shockBp", "harvestShock", "horizon", "paths"] as const) {
    if (options[name] !== undefined) requireInRange(name, options[name], responseRanges[name]);
  }
  for (const name of ["availability", "rate"] as const) {
    const position = options[name] ?? "mean";
    if (typeof position !== "number" && position !== "mean") probabilityOf(name, position);
  }
  const { method = "exact" } = options;
  if (method !== "exact" && method !== "monte-carlo") {
    throw inputError(`method must be "exact" or "monte-carlo"; got ${JSON.stringify(method)}.`);
  }
}

function shockWarnings({ model, preset }: Equilibrium, askedBp: number, appliedBp: number): string[] {
  if (askedBp !== 0 && hasConstantRate(model)) {
    return [
      "The rate is constant, so the shock is unforeseen and lasts one period (the MIT shock of appendix F).",
    ];
  }
  const isOff = Math.abs(appliedBp - askedBp) > (preset === "paper" ? 0.2 : 0.01) * Math.abs(askedBp);
  return isOff ? [`The chain's states turn the shock of ${askedBp} bp into ${appliedBp.toFixed(1)} bp.`] : [];
}

/**
 * The generalised impulse response (Koop, Pesaran and Potter, 1996): 100 · (shocked mean / baseline mean − 1).
 *
 * @example impulseResponse(equilibrium, { shockBp: -50, availability: "25%", horizon: 16 }).price
 */
export function impulseResponse(equilibrium: Equilibrium, given: ResponseOptions = {}): ImpulseResponse {
  requireSolved("impulseResponse", equilibrium);
  const { model, preset, rule, grid } = equilibrium;
  const options = optionsOf("impulseResponse", given, {
    shockBp: given?.harvestShock === undefined ? 100 : 0,
    harvestShock: 0,
    horizon: 16,
    ...startDefaults,
    method: preset === "paper" ? "monte-carlo" : "exact",
    paths: 100_000,
    seed: 1,
  });
  const { shockBp, harvestShock, horizon, method, paths, seed } = options;
  checkResponseOptions(options);
  if (method === "monte-carlo") requireInRange("paths × periods", paths * (horizon + 1), { max: 5e9 });

  const start = startingPoint(equilibrium, options);
  const { baseline, shocked, appliedBp } = impacts(equilibrium, start.state, { shockBp, harvestShock });
  const problem = {
    stock: rule.inventory(start.availability, start.state),
    state: start.state,
    horizon,
    economies: [baseline, shocked],
  };
  const { means, shareAtTop, ...sampling } =
    method === "exact"
      ? exactMeanPaths(equilibrium, problem)
      : sampledMeanPaths(equilibrium, { ...problem, paths, seed });

  const warnings = new Set(shockWarnings(equilibrium, shockBp, appliedBp));
  if (shareAtTop > toleratedShareAtTop) warnings.add(topOfGridWarning(grid));
  const [price, inventory, volatility] = responseVariables.map((variable) => {
    const [unit, unitName] =
      variable === "inventory"
        ? [model.harvest.mean, "the mean harvest"]
        : [equilibrium.thresholdPrice(start.state), "the threshold price"];
    return means[0][variable].map((base, period) => {
      const change = means[1][variable][period] - base;
      const noise = 1e-7 * Math.abs(unit);
      if (base > noise) return (100 * change) / base;
      if (Math.abs(change) <= noise) return 0;
      warnings.add(`Where baseline ${variable} is zero, its response is in percent of ${unitName}.`);
      return (100 * change) / (unit || 1);
    });
  });
  return {
    shockBp: appliedBp,
    harvestShock,
    start,
    price,
    inventory,
    volatility,
    ...sampling,
    warnings: [...warnings],
  };
}
