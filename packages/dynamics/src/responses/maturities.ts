import { basisPointWarnings, message, option, optionsOf, requireInRange } from "@carryover/errors";
import { seasonAfter } from "@carryover/model";
import { dot } from "@carryover/numerics";
import {
  BackwardSteps,
  type Equilibrium,
  requirePrecise,
  requireSolved,
  type SolvedSeason,
} from "@carryover/solver";
import { type StartingPoint, startDefaults } from "../starting-point.ts";
import type { TransitionOperator } from "../transition/transition-operator.ts";
import { changesUnder, mostAnnouncedPeriods } from "./announced-path.ts";
import { baselineFrom } from "./economies.ts";
import { checkResponseOptions } from "./impulse-response.ts";
import { incomingAtImpact } from "./mean-paths.ts";
import { type OriginOptions, originOf } from "./origin.ts";
import { tinyBaselineWarnings, tinyLevel } from "./percent-responses.ts";
import { impactsNearby, kinkWarnings } from "./response-warnings.ts";

export interface MaturityOptions extends OriginOptions {
  /** The change in one period's annual rate, in basis points. Default 100. */
  shockBp?: number;
  /** The longest maturity, in periods. Default 16. */
  horizon?: number;
}

/** A commodity's exposure along the yield curve. */
export interface MaturityResponses {
  /** 1, 2 and so on: the period whose rate is changed. */
  maturities: number[];
  /** Today's response of the price to news of a change in that period's rate alone, in percent. */
  price: number[];
  shockBp: number;
  /** Today's mean price without the news. */
  baselinePrice: number;
  start: StartingPoint & { isAverage?: true };
  warnings: readonly string[];
}

/** Calls `visit` with today's solution for each maturity up to `horizon`, where today follows `season`. */
function forEachMaturity(
  equilibrium: Equilibrium,
  season: number,
  { shockBp, horizon }: { shockBp: number; horizon: number },
  visit: (maturity: number, solution: SolvedSeason) => void,
): void {
  const { model, seasons } = equilibrium;
  const changes = changesUnder(model, [shockBp]);
  const steps = new BackwardSteps(equilibrium);
  // A rule depends only on its season and on how far off the change is. So one pass back from the longest maturity
  // meets today's season once a year, and there gives a shorter one. Each season of the change has its own pass.
  for (let longest = horizon; longest > Math.max(0, horizon - seasons.length); longest--) {
    const last = longest + Math.max(0, changes.length - 1);
    let solution = seasons[seasonAfter(model, season, last + 1)];
    for (let t = last - 1; t >= 0; t--) {
      const change = changes[t + 1 - longest] ?? { rateShift: 0, extraOutput: 0 };
      solution = steps.before(seasonAfter(model, season, t + 1), solution.rule, change);
      if (t < longest && t % seasons.length === 0) visit(longest - t, solution);
    }
  }
}

/**
 * Today's response of the price to a change in the rate of each later period alone. It shows how far ahead storers look.
 * As in `impulseResponse`, the starting point is that of the period before the news.
 *
 * @example maturityResponses(equilibrium, { availability: "25%" }).price
 */
export function maturityResponses(
  equilibrium: Equilibrium,
  options: MaturityOptions = {},
): MaturityResponses {
  requireSolved("maturityResponses", equilibrium);
  const settings = optionsOf("maturityResponses", options, { shockBp: 100, horizon: 16, ...startDefaults });
  const { shockBp, horizon } = settings;
  checkResponseOptions(settings);
  requireInRange("horizon", horizon, { min: 1, max: mostAnnouncedPeriods });
  requirePrecise(equilibrium, message`${option("maturities")}`);
  const origin = originOf(equilibrium, settings);
  const baseline = baselineFrom(equilibrium, origin);
  const usual = origin.year()[origin.season];
  const incoming = incomingAtImpact(usual, origin, baseline);
  const meanPrice = (operator: TransitionOperator): number =>
    dot(operator.arrive(incoming), operator.nodes.price);
  const baselinePrice = meanPrice(usual);
  const price = new Array<number>(horizon).fill(0);
  const totalsNearby = [0, 0];
  forEachMaturity(equilibrium, origin.season, settings, (maturity, solution) => {
    if (baselinePrice > 0)
      price[maturity - 1] = 100 * (meanPrice(usual.with({ rule: solution.rule })) / baselinePrice - 1);
    const shocked = { ...baseline, periods: [{ solution, extraOutput: 0 }] };
    for (const [side, impact] of impactsNearby(equilibrium, origin, [baseline, shocked]).entries())
      totalsNearby[side] += impact;
  });
  const isTiny = baselinePrice < tinyLevel(equilibrium.model, "price", baselinePrice);
  return {
    maturities: price.map((_, i) => i + 1),
    price,
    shockBp,
    baselinePrice,
    start: origin.start,
    warnings: [
      ...equilibrium.warnings,
      ...basisPointWarnings("shockBp", [shockBp]),
      ...kinkWarnings(equilibrium.model, totalsNearby),
      ...tinyBaselineWarnings(isTiny ? { price: [0] } : {}),
    ],
  };
}
