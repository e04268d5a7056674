import {
  basisPointWarnings,
  inputError,
  message,
  option,
  optionsOf,
  requireInRange,
} from "@carryover/errors";
import { type Equilibrium, requirePrecise, requireSolved, topOfGridWarning } from "@carryover/solver";
import { toleratedShareOffGrid } from "../long-run/long-run.ts";
import { probabilityOf, type StartingPoint, startDefaults } from "../starting-point.ts";
import { checkAnnouncedPath } from "./announced-path.ts";
import { economiesOf } from "./economies.ts";
import { exactMeanPaths } from "./mean-paths.ts";
import { type Origin, type OriginOptions, originOf } from "./origin.ts";
import { type PeriodsByVariable, percentResponses, tinyBaselineWarnings } from "./percent-responses.ts";
import type { MarketPaths, Paths } from "./response-problem.ts";
import { impactsNearby, kinkWarnings, shockWarnings } from "./response-warnings.ts";
import { sampledMeanPaths } from "./sampled-paths.ts";

/** The starting point is that of the period before the shock. */
export interface ResponseOptions extends OriginOptions {
  /** The shock to the annual rate, in basis points. Default 100, or 0 when there is another shock. It leaves any demand shock as it is. */
  shockBp?: number;
  /** A shock to the harvest of the next period, in percent of what that harvest is expected to be. Default 0. */
  harvestShock?: number;
  /** A rise in the model's demand shock, in percent of the mean harvest. It fades at that shock's persistence. Default 0. */
  demandShock?: number;
  /**
   * Basis points added to the annual rate of periods 1, 2 and so on, all of which become known in period 0. A period's
   * rate discounts from the period before it. At most 200 periods. Default none.
   */
  announce?: ArrayLike<number>;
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
  /** In percent of the harvest that it hits. */
  harvestShock: number;
  /** The demand shock really applied, in percent of the mean harvest, if the model has one. */
  demandShock?: number;
  /** The announced path in basis points, from period 1, if there is one. */
  announced?: number[];
  /** `isAverage` marks an average over the long run. The start is then its mean availability and rate. */
  start: StartingPoint & { isAverage?: true };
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
  if (options.announce !== undefined) checkAnnouncedPath(options.announce, responseRanges.shockBp);
  for (const name of ["availability", "rate"] as const) {
    const position = options[name] ?? "mean";
    const isNamed = position === "mean" || (position === "all" && name === "availability");
    if (typeof position !== "number" && !isNamed) probabilityOf(name, position);
  }
  const { method = "exact" } = options;
  if (method !== "exact" && method !== "monte-carlo") {
    throw inputError(
      message`${option("method", "method")} must be "exact" or "monte-carlo"; got ${JSON.stringify(method)}.`,
    );
  }
}

/** The checked options of a response, with their defaults. */
export function responseSettings(equilibrium: Equilibrium, given: ResponseOptions) {
  const settings = optionsOf("impulseResponse", given, {
    shockBp: (given?.harvestShock ?? given?.demandShock ?? given?.announce) === undefined ? 100 : 0,
    harvestShock: 0,
    demandShock: 0,
    announce: undefined,
    horizon: 16,
    ...startDefaults,
    method: equilibrium.preset === "paper" ? "monte-carlo" : "exact",
    paths: 100_000,
    seed: 1,
  });
  checkResponseOptions(settings);
  if (settings.announce) requirePrecise(equilibrium, message`${option("announce")}`);
  if (settings.method === "monte-carlo")
    requireInRange("paths × periods", settings.paths * (settings.horizon + 1), { max: 5e9 });
  return settings;
}

export function responseFrom(
  equilibrium: Equilibrium,
  origin: Origin,
  settings: ReturnType<typeof responseSettings>,
): ImpulseResponse {
  const { model } = equilibrium;
  const { horizon, announce } = settings;
  const { economies, applied, warnings: ofShocks } = economiesOf(equilibrium, origin, settings);
  const problem = { origin, horizon, economies };
  const { means, shareOffGrid, ...sampling } =
    settings.method === "exact"
      ? exactMeanPaths(equilibrium, problem)
      : sampledMeanPaths(equilibrium, problem, settings);

  const {
    percents,
    tinyBaseline,
    warnings: ofPercents,
  } = percentResponses(equilibrium, origin.start.state, means);
  const warnings = new Set([
    ...equilibrium.warnings,
    ...shockWarnings(equilibrium, origin.season, settings, applied),
    ...basisPointWarnings("announce", Array.from(announce ?? [])),
    ...ofShocks,
    ...(shareOffGrid > toleratedShareOffGrid ? [topOfGridWarning(equilibrium)] : []),
    ...kinkWarnings(model, impactsNearby(equilibrium, origin, economies)),
    ...ofPercents,
    ...tinyBaselineWarnings(tinyBaseline),
  ]);
  return {
    shockBp: applied.shockBp,
    harvestShock: applied.harvestShock,
    ...(model.rates.shock && { demandShock: applied.demandShock }),
    ...(announce && { announced: Array.from(announce) }),
    start: origin.start,
    ...percents,
    baseline: means[0],
    tinyBaseline,
    ...sampling,
    warnings: [...warnings],
  };
}

/**
 * The generalised impulse response (Koop, Pesaran and Potter, 1996): 100 · (shocked mean / baseline mean − 1).
 *
 * @example impulseResponse(equilibrium, { shockBp: -50, availability: "25%", horizon: 16 }).price
 * @example impulseResponse(equilibrium, { announce: [0, 0, 0, 0, -100, -100], availability: "all" }).price
 */
export function impulseResponse(equilibrium: Equilibrium, options: ResponseOptions = {}): ImpulseResponse {
  requireSolved("impulseResponse", equilibrium);
  const settings = responseSettings(equilibrium, options);
  return responseFrom(equilibrium, originOf(equilibrium, settings), settings);
}
