import { basisPointWarnings } from "@carryover/errors";
import { isSmoothed, nextFactor, stockScale } from "@carryover/model";
import { dot, extent, sum } from "@carryover/numerics";
import { certain, type Equilibrium } from "@carryover/solver";
import { listed } from "@carryover/text";
import { type Holding, Path } from "../simulation/path.ts";
import { hasConstantRate, type Shocks } from "./impact.ts";
import type { Impact, ResponseProblem } from "./response-problem.ts";

/** Where the shock that was applied is not the one that was asked for. The start is in `season`. */
export function shockWarnings(
  { model, preset }: Equilibrium,
  season: number,
  asked: Shocks,
  applied: Shocks,
): string[] {
  const isOff = (name: keyof Shocks): boolean =>
    Math.abs(applied[name] - asked[name]) > (preset === "paper" ? 0.2 : 0.01) * (Math.abs(asked[name]) || 1);
  const found = basisPointWarnings("shockBp", [asked.shockBp]);
  if (asked.shockBp !== 0 && hasConstantRate(model))
    found.push(
      "The rate is constant, so the shock is unforeseen and lasts one period (the MIT shock of appendix F).",
    );
  if (asked.harvestShock !== 0 && nextFactor(model, season) === 0) {
    const before = [...model.seasons.keys()]
      .filter((other) => nextFactor(model, other) > 0)
      .map((other) => other + 1);
    found.push(
      `The harvest shock has no effect, because no harvest follows season ${season + 1}. ` +
        `Give a \`season\` that comes just before a harvest: ${listed(before.map(String), 6)}.`,
    );
  }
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

/** The price's response on impact, in percent, where no continuous harvest comes in that period. */
function impactFrom(equilibrium: Equilibrium, start: Holding, economies: Impact[]): number {
  const { model } = equilibrium;
  const { nodes, weights } = nextFactor(model, start.season) > 0 ? model.harvest.quadrature(0) : certain;
  const path = new Path(equilibrium, start);
  const [baseline, shocked] = economies.map(({ law, extraOutput, solved }) =>
    sum(
      law.map(
        (mass, state) =>
          mass &&
          mass *
            dot(
              weights,
              nodes.map((size) => path.restart(start).advance(state, size, extraOutput, solved).price),
            ),
      ),
    ),
  );
  return baseline > 0 ? 100 * (shocked / baseline - 1) : 0;
}

/**
 * Says so if the start lies on a kink of the price rule. The response then differs greatly between starts that are
 * equally ordinary. An eighth of a standard deviation of output is about five percentiles of the stock.
 */
export function kinkWarnings(equilibrium: Equilibrium, problem: ResponseProblem): string[] {
  const { model } = equilibrium;
  if (isSmoothed(model, problem.season)) return [];
  const step = stockScale(model) / 8;
  const [less, more] = [
    Math.max(0, problem.stock - step),
    Math.min(model.capacity, problem.stock + step),
  ].map((stock) => impactFrom(equilibrium, { ...problem, stock }, problem.economies));
  const [least, most] = extent([Math.abs(less), Math.abs(more)]);
  if (most < 0.001 || most < 1.5 * least) return [];
  return [
    `The start lies on a kink of the price rule. With a stock ${Number(step.toPrecision(2))} lower the price would respond by ` +
      `${less.toFixed(2)}% on impact, and with one that much higher by ${more.toFixed(2)}%. Try other starts before relying on this one.`,
  ];
}
