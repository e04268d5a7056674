import { advice, basisPointWarnings, message, option } from "@carryover/errors";
import { isSmoothed, nextFactor, type StorageModel, stockScale } from "@carryover/model";
import { dot, extent, sum } from "@carryover/numerics";
import { certain, type Equilibrium } from "@carryover/solver";
import { listed } from "@carryover/text";
import { type Holding, Path } from "../simulation/path.ts";
import { hasConstantRate, type Shocks } from "./economies.ts";
import type { Origin } from "./origin.ts";
import { type Economy, periodOf } from "./response-problem.ts";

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
      message`The harvest shock has no effect, because no harvest follows season ${season + 1}. Give a ${option("season")} that comes just before a harvest: ${listed(before.map(String), 6)}.`,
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

/** An eighth of a standard deviation of output, which is about five percentiles of the stock. */
const nearby = (model: StorageModel): number => stockScale(model) / 8;

/**
 * The price's response on impact, in percent, from a little less stock than the origin's and from a little more. They are
 * zero where the response cannot have a kink: after a continuous harvest, or on average over a distribution.
 */
export function impactsNearby(
  equilibrium: Equilibrium,
  { holding }: Origin,
  economies: Economy[],
): [less: number, more: number] {
  const { model } = equilibrium;
  if (!holding || isSmoothed(model, holding.season)) return [0, 0];
  const { nodes, weights } = nextFactor(model, holding.season) > 0 ? model.harvest.quadrature(0) : certain;
  const path = new Path(equilibrium, holding);
  function impactFrom(start: Holding): number {
    const [baseline, shocked] = economies.map((economy) => {
      const { solution, extraOutput } = periodOf(equilibrium, start.season, economy, 0);
      const priceIn = (state: number): number =>
        dot(
          weights,
          nodes.map((size) => path.restart(start).advance(state, size, extraOutput, solution).price),
        );
      return sum(economy.law.map((mass, state) => (mass === 0 ? 0 : mass * priceIn(state))));
    });
    return baseline > 0 ? 100 * (shocked / baseline - 1) : 0;
  }
  return [
    impactFrom({ ...holding, stock: Math.max(0, holding.stock - nearby(model)) }),
    impactFrom({ ...holding, stock: Math.min(model.capacity, holding.stock + nearby(model)) }),
  ];
}

/** Says so if those differ greatly. The start then lies on a kink of the price rule. */
export function kinkWarnings(model: StorageModel, [less, more]: number[]): string[] {
  const [least, most] = extent([Math.abs(less), Math.abs(more)]);
  if (most < 0.001 || most < 1.5 * least) return [];
  return [
    message`The start lies on a kink of the price rule. With a stock ${Number(nearby(model).toPrecision(2))} lower the price would respond by ${less.toFixed(2)}% on impact, and with one that much higher by ${more.toFixed(2)}%. ${advice("availability", message`Set ${option("availability")} to all for the average over every start.`)}`,
  ];
}
