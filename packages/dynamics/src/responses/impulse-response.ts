import { inputError, optionsOf, requireInRange } from "@carryover/errors";
import { type Equilibrium, requireSolved, topOfGridWarning } from "@carryover/solver";
import { toleratedShareAtTop } from "../long-run/long-run.ts";
import {
  probabilityOf,
  type StartingPoint,
  type StartOptions,
  startDefaults,
  startingPoint,
} from "../starting-point.ts";
import { impacts } from "./impact.ts";
import { exactMeanPaths } from "./mean-paths.ts";
import { type PeriodsByVariable, percentResponses, tinyBaselineWarnings } from "./percent-responses.ts";
import type { MarketPaths, Paths } from "./response-problem.ts";
import { kinkWarnings, shockWarnings } from "./response-warnings.ts";
import { sampledMeanPaths } from "./sampled-paths.ts";

/** The starting point is that of the period before the shock. */
export interface ResponseOptions extends StartOptions {
  /** The shock to the annual rate, in basis points. Default 100, or 0 when there is another shock. It leaves any demand shock as it is. */
  shockBp?: number;
  /** A shock to the harvest of the next period, in percent of what that harvest is expected to be. Default 0. */
  harvestShock?: number;
  /** A rise in the model's demand shock, in percent of the mean harvest. It fades at that shock's persistence. Default 0. */
  demandShock?: number;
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
export interface ImpulseResponse extends Paths, MarketPaths {
  /** The rate shock really applied: the chain's states can round or cut short the one asked for. */
  shockBp: number;
  harvestShock: number;
  /** The same for the demand shock, if the model has one. */
  demandShock?: number;
  start: StartingPoint;
  /** The mean of each variable without the shock, in the model's units. */
  baseline: Paths & MarketPaths;
  /** The periods in which a baseline is almost nothing, so that a percentage of it says little. */
  tinyBaseline: PeriodsByVariable;
  /** Monte Carlo standard errors, in percentage points. */
  standardErrors?: Paths & MarketPaths;
  /** Reasons to doubt this response, with those of the equilibrium. */
  warnings: readonly string[];
}

export const responseRanges = {
  shockBp: { min: -100_000, max: 100_000 },
  harvestShock: { min: -100, max: 1000 },
  demandShock: { min: -1000, max: 1000 },
  horizon: { integer: true, min: 0, max: 2000 },
  paths: { integer: true, min: 100, max: 100_000_000 },
} as const;

/** The checks that need no model. */
export function checkResponseOptions(options: ResponseOptions): void {
  for (const name of ["shockBp", "harvestShock", "demandShock", "horizon", "paths"] as const) {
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

/**
 * The generalised impulse response (Koop, Pesaran and Potter, 1996): 100 · (shocked mean / baseline mean − 1).
 *
 * @example impulseResponse(equilibrium, { shockBp: -50, availability: "25%", horizon: 16 }).price
 */
export function impulseResponse(equilibrium: Equilibrium, given: ResponseOptions = {}): ImpulseResponse {
  requireSolved("impulseResponse", equilibrium);
  const { model, preset } = equilibrium;
  const options = optionsOf("impulseResponse", given, {
    shockBp: (given?.harvestShock ?? given?.demandShock) === undefined ? 100 : 0,
    harvestShock: 0,
    demandShock: 0,
    horizon: 16,
    ...startDefaults,
    method: preset === "paper" ? "monte-carlo" : "exact",
    paths: 100_000,
    seed: 1,
  });
  const { horizon, method, paths, seed } = options;
  checkResponseOptions(options);
  if (method === "monte-carlo") requireInRange("paths × periods", paths * (horizon + 1), { max: 5e9 });

  const [start, holding] = startingPoint(equilibrium, options);
  const { baseline, shocked, applied, warnings: ofImpact } = impacts(equilibrium, holding, options);
  const problem = { ...holding, horizon, economies: [baseline, shocked] };
  const { means, shareAtTop, ...sampling } =
    method === "exact"
      ? exactMeanPaths(equilibrium, problem)
      : sampledMeanPaths(equilibrium, problem, { paths, seed });

  const { percents, tinyBaseline, ...others } = percentResponses(equilibrium, start.state, means);
  const warnings = new Set([
    ...equilibrium.warnings,
    ...shockWarnings(equilibrium, holding.season, options, applied),
    ...ofImpact,
    ...(shareAtTop > toleratedShareAtTop ? [topOfGridWarning(equilibrium)] : []),
    ...kinkWarnings(equilibrium, problem),
    ...others.warnings,
    ...tinyBaselineWarnings(tinyBaseline),
  ]);
  return {
    shockBp: applied.shockBp,
    harvestShock: applied.harvestShock,
    ...(model.rates.shock && { demandShock: applied.demandShock }),
    start,
    ...percents,
    baseline: means[0],
    tinyBaseline,
    ...sampling,
    warnings: [...warnings],
  };
}
