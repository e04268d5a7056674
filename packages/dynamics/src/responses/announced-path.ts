import { inputError, message, option, type Range, requireInRange } from "@carryover/errors";
import { type StorageModel, seasonAfter } from "@carryover/model";
import { extent } from "@carryover/numerics";
import { BackwardSteps, type Equilibrium, type PeriodChange } from "@carryover/solver";
import { type Period, periodOf } from "./response-problem.ts";

export const mostAnnouncedPeriods = 200;

/** The checks of an announced path that need no model. */
export function checkAnnouncedPath(path: ArrayLike<number>, range: Range): void {
  if (typeof path !== "object" || !(path?.length > 0))
    throw inputError(
      message`${option("announce")} must be a list of basis points, one for each period, such as [0, 0, -100, -100].`,
    );
  if (path.length > mostAnnouncedPeriods)
    throw inputError(
      message`${option("announce")} has ${path.length} periods, and the limit is ${mostAnnouncedPeriods}.`,
    );
  for (let t = 0; t < path.length; t++)
    requireInRange(message`Period ${t + 1} of ${option("announce")}`, path[t], range);
}

/** Activity is followed until it has faded to this share of its largest move. */
const faded = 1e-5;

/**
 * How a path of rates, in basis points from period 1 on, changes each period. Activity takes a(t) = ρ_A·a(t−1) − γ·g(t)
 * on top of its own, so with the demand channel the changes outlast the path.
 */
export function changesUnder(model: StorageModel, basisPoints: readonly number[]): PeriodChange[] {
  const { activityPersistence, activitySensitivity } = model.rates;
  const [lowest] = extent(model.rate);
  const [deepest] = extent([0, ...basisPoints]);
  if (!(lowest + deepest / 10_000 > 0)) {
    throw inputError(
      `A change of ${deepest} bp takes the gross rate to zero or below, from ${Number(lowest.toPrecision(5))} in the lowest state. ` +
        `It must be above ${Math.ceil(-10_000 * lowest)} bp.`,
    );
  }
  const length = basisPoints.findLastIndex((points) => points !== 0) + 1;
  const changes: PeriodChange[] = [];
  for (let t = 0, activity = 0, largest = 0; t < length || Math.abs(activity) > faded * largest; t++) {
    const rateShift = t < length ? basisPoints[t] / 10_000 : 0;
    activity = model.exposure > 0 ? activityPersistence * activity - activitySensitivity * rateShift : 0;
    largest = Math.max(largest, Math.abs(activity));
    changes.push({ rateShift, extraOutput: -model.exposure * activity });
  }
  const [leastOutput] = extent(changes.map(({ extraOutput }) => extraOutput));
  const room = model.harvest.lower + extent(model.output)[0] - model.demand.lowerBound;
  if (leastOutput < 0 && room + leastOutput <= 0)
    throw inputError(
      "Cuts that deep raise demand so far that a poor harvest can leave nothing to consume. Announce smaller ones.",
    );
  return changes;
}

/**
 * The periods from 0 on in which some changes, from period 1 on, are known. The last changed period has the equilibrium's
 * rule, and each earlier rule is one step back from the next. Period 0 follows `season`. Only the first `count` are kept.
 */
export function periodsUnder(
  equilibrium: Equilibrium,
  season: number,
  changes: PeriodChange[],
  count: number,
): Period[] {
  const steps = new BackwardSteps(equilibrium);
  const periods: Period[] = [];
  let { solution } = periodOf(equilibrium, season, { periods }, changes.length);
  for (let t = changes.length; t >= 0; t--) {
    if (t < count) periods[t] = { solution, extraOutput: changes[t - 1]?.extraOutput ?? 0 };
    if (t > 0)
      solution = steps.before(seasonAfter(equilibrium.model, season, t), solution.rule, changes[t - 1]);
  }
  return periods;
}
