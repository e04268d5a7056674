import { basisPointWarnings, inputError, optionsOf, requireInRange } from "@carryover/errors";
import { closingSeason, scalesHarvest } from "@carryover/model";
import { type Equilibrium, requireSolved, topOfGridWarning } from "@carryover/solver";
import { hasConstantRate, impacts, type Shocks } from "./impact.ts";
import { toleratedShareAtTop } from "./long-run.ts";
import { exactMeanPaths, type MarketPaths, type Paths } from "./mean-paths.ts";
import { sampledMeanPaths } from "./sampled-paths.ts";
import {
  probabilityOf,
  type StartingPoint,
  type StartOptions,
  startDefaults,
  startingPoint,
} from "./starting-point.ts";

/** The starting point is that of the period before the shock. */
export interface ResponseOptions extends StartOptions {
  /** The shock to the annual rate, in basis points. Default 100, or 0 when there is another shock. It leaves any demand shock as it is. */
  shockBp?: number;
  /** A shock to one harvest, in percent of the mean harvest. Default 0. */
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
  /** Monte Carlo standard errors, in percentage points. */
  standardErrors?: Paths;
  warnings: readonly string[];
}

export const responseRanges = {
  shockBp: { min: -100_000, max: 100_000, unit: "basis points" },
  harvestShock: { min: -100, max: 1000, unit: "percent" },
  demandShock: { min: -1000, max: 1000, unit: "percent" },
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

function shockWarnings({ model, preset }: Equilibrium, asked: Shocks, applied: Shocks): string[] {
  const isOff = (name: keyof Shocks): boolean =>
    Math.abs(applied[name] - asked[name]) > (preset === "paper" ? 0.2 : 0.01) * (Math.abs(asked[name]) || 1);
  const found = basisPointWarnings("shockBp", [asked.shockBp]);
  if (asked.shockBp !== 0 && hasConstantRate(model))
    found.push(
      "The rate is constant, so the shock is unforeseen and lasts one period (the MIT shock of appendix F).",
    );
  if (isOff("shockBp"))
    found.push(
      `The chain's states turn the shock of ${asked.shockBp} bp into ${applied.shockBp.toFixed(1)} bp.`,
    );
  if (isOff("demandShock")) {
    found.push(
      `The chain's states turn the demand shock of ${asked.demandShock}% into ${applied.demandShock.toFixed(2)}%.`,
    );
  }
  return found;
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
  if (method === "monte-carlo" && scalesHarvest(model))
    throw inputError(
      "With `seasons` or supply.elasticity, `method` must be exact. It needs no `paths` or `seed`.",
    );

  const [start, holding] = startingPoint(equilibrium, options);
  const { baseline, shocked, applied } = impacts(equilibrium, holding, options);
  const problem = { ...holding, horizon, economies: [baseline, shocked] };
  const { means, shareAtTop, ...sampling } =
    method === "exact"
      ? exactMeanPaths(equilibrium, problem)
      : sampledMeanPaths(equilibrium, { ...problem, paths, seed });

  const warnings = new Set(shockWarnings(equilibrium, options, applied));
  if (shareAtTop > toleratedShareAtTop) warnings.add(topOfGridWarning(equilibrium));
  const responses = Object.entries(means[0]).map(([variable, path]) => {
    const [unit, unitName] =
      variable === "price" || variable === "volatility"
        ? [equilibrium.thresholdPrice(start.state, closingSeason(model) + 1), "the threshold price"]
        : [model.harvest.mean, "the mean harvest"];
    const percents = path.map((base: number, period: number) => {
      const change = means[1][variable as keyof Paths][period] - base;
      const noise = 1e-7 * Math.abs(unit);
      if (base > noise) return (100 * change) / base;
      if (Math.abs(change) <= noise) return 0;
      const name = variable.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`);
      warnings.add(`Where baseline ${name} is zero, its response is in percent of ${unitName}.`);
      return (100 * change) / (unit || 1);
    });
    return [variable, percents];
  });
  return {
    shockBp: applied.shockBp,
    harvestShock: applied.harvestShock,
    ...(model.rates.shock && { demandShock: applied.demandShock }),
    start,
    ...(Object.fromEntries(responses) as Paths & MarketPaths),
    ...sampling,
    warnings: [...warnings],
  };
}
