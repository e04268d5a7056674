import { optionsOf, requireInRange } from "@carryover/errors";
import { discountingOf, seasonAfter } from "@carryover/model";
import { timesVector } from "@carryover/numerics";
import { type Equilibrium, requireSolved } from "@carryover/solver";
import { type StartingPoint, type StartOptions, startDefaults, startingPoint } from "./starting-point.ts";
import { operatorsOf } from "./transition/operators.ts";

/** The starting point is today's availability and state. */
export interface ForwardOptions extends StartOptions {
  /** The longest maturity, in periods. Default 16. */
  horizon?: number;
}

/** Arrays run by maturity n, from 0 (the spot price). */
export interface ForwardCurve {
  start: StartingPoint;
  /** The stock carried out of today. */
  inventory: number;
  /** E_t P(t+n). */
  expectedSpot: number[];
  /** The delivery price that makes a contract settled at maturity worth nothing: E_t[ΠM·P]/E_t[ΠM]. */
  forward: number[];
  /** The price of a contract settled every period: F(t) = E_t[M·F(t+1)]/E_t[M]. */
  futures: number[];
  /** The price of a bond that pays 1 at maturity: E_t[ΠM]. */
  bond: number[];
  /**
   * The yield, in percent a year, by which the forward price falls short of the cost of buying today and storing.
   * `null` at maturity 0, and where the forward price is zero.
   */
  convenienceYield: (number | null)[];
}

const forwardRanges = { horizon: { integer: true, min: 1, max: 2000 } } as const;

/** The curves from several starting points, for the work of one. */
export function forwardCurves(
  equilibrium: Equilibrium,
  starts: StartOptions[],
  horizon = 16,
): ForwardCurve[] {
  requireInRange("horizon", horizon, forwardRanges.horizon);
  const { model } = equilibrium;
  const { discount, survival, cost, periodsPerYear } = model;
  const points = starts.map((options) => startingPoint(equilibrium, options));
  const curves = points.map(([start, { stock: inventory }]): ForwardCurve => {
    const spot = equilibrium.price(start.availability, start.state, start.season);
    return {
      start,
      inventory,
      expectedSpot: [spot],
      forward: [spot],
      futures: [spot],
      bond: [1],
      convenienceYield: [null],
    };
  });

  const year = operatorsOf(equilibrium).from(points.map(([, holding]) => holding));
  const { transition } = model.rates;
  const discounting = discountingOf(model);
  const shortBond = timesVector(transition, discount);
  // Settling every period is an expectation under Φ·M/E[M].
  const settling = { ...discounting, values: discounting.values.slice() };
  for (const [z, price] of shortBond.entries()) {
    for (let entry = transition.starts[z]; entry < transition.starts[z + 1]; entry++)
      settling.values[entry] /= price;
  }
  // The expected spot price, the present value of one unit delivered, and the futures price, in each season.
  const measures = [transition, discounting, settling];
  let tables = year.map((operator) =>
    measures.map((measure) => operator.expect(operator.nodes.price, measure)),
  );
  let bond: Float64Array = discount.map(() => 1);
  const outlays = curves.map((curve) => curve.expectedSpot[0]);

  for (let maturity = 1; maturity <= horizon; maturity++) {
    if (maturity > 1) {
      const later = tables;
      tables = year.map((operator, season) =>
        later[seasonAfter(model, season)].map((table, i) =>
          operator.expectAgain(table, measures[i], year.length === 1 ? table : undefined),
        ),
      );
    }
    bond = timesVector(discounting, bond);
    curves.forEach((curve, i) => {
      const { stock, state: z, season } = points[i][1];
      const [spot, delivered, futures] = tables[season].map((table) =>
        Math.max(0, year[season].valueAt(table, stock, z)),
      );
      outlays[i] += cost * survival ** (maturity - 1) * curve.bond[maturity - 1];
      const shortfall = Math.log(outlays[i] / delivered) + model.depreciation * maturity;
      curve.expectedSpot.push(spot);
      curve.forward.push(delivered / bond[z]);
      curve.futures.push(futures);
      curve.bond.push(bond[z]);
      curve.convenienceYield.push(
        Number.isFinite(shortfall) ? (100 * periodsPerYear * shortfall) / maturity : null,
      );
    });
  }
  return curves;
}

/**
 * Expected spot, forward and futures prices by maturity. They coincide when the rate is constant.
 *
 * @example forwardCurve(equilibrium, { availability: "25%", horizon: 8 }).futures
 */
export function forwardCurve(
  equilibrium: Equilibrium,
  options: ForwardOptions = {},
): ForwardCurve & Pick<Equilibrium, "warnings"> {
  requireSolved("forwardCurve", equilibrium);
  const { horizon, ...start } = optionsOf("forwardCurve", options, { horizon: undefined, ...startDefaults });
  return { ...forwardCurves(equilibrium, [start], horizon)[0], warnings: equilibrium.warnings };
}
