import { normalMass } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { InverseRule } from "./inverse-rule.ts";
import type { ObservedStates } from "./observed-states.ts";
import { type FitProblem, truncation } from "./problem.ts";
import { trendBasis } from "./trend.ts";

/**
 * The likelihood of Cafiero, Bobenrieth, Bobenrieth and Wright (2015), with an observed state and a trend. A price
 * gives availability X(t) = f⁻¹(P(t)/level(t), Z(t)) and so the harvest Y(t) = X(t) − e^(−δ)·I(t−1) + α·A(t). Each
 * price after the first adds ln density(Y(t)) + ln |∂f⁻¹/∂P| − ln level(t).
 *
 * A harvest beyond the truncation gets the density that the normal has there, so that one odd price costs much but
 * does not rule the model out.
 */
export class Likelihood {
  readonly basis: Float64Array[];
  /** By period, as left by the last `evaluate`. The first period has no harvest and no term. */
  readonly level: Float64Array;
  readonly availability: Float64Array;
  readonly inventory: Float64Array;
  readonly harvest: Float64Array;
  readonly terms: Float64Array;
  private readonly prices: Float64Array;
  private readonly cv: number;
  private readonly activity: Float64Array;
  private readonly inverse: InverseRule;
  private readonly peakDensity: number;

  constructor({ prices, trend, cv }: FitProblem, { activity, weights }: ObservedStates) {
    const byPeriod = (): Float64Array => new Float64Array(prices.length);
    this.basis = trendBasis(trend, prices.length);
    this.level = byPeriod();
    this.availability = byPeriod();
    this.inventory = byPeriod();
    this.harvest = byPeriod();
    this.terms = byPeriod();
    this.prices = Float64Array.from(prices);
    this.cv = cv;
    this.activity = activity;
    this.inverse = new InverseRule(weights);
    this.peakDensity = 1 / (cv * Math.sqrt(2 * Math.PI) * normalMass(-truncation, truncation));
  }

  /** The log-likelihood of an economy solved at a price level of one, given the coefficients of `basis`. */
  evaluate({ model, rule }: Equilibrium, coefficients: readonly number[]): number {
    const { basis, prices, inverse, activity, cv } = this;
    const { survival, exposure, satiation } = model;
    // Linear demand through (1, 1): consumption is satiation + λ·price.
    const elasticity = 1 - satiation;
    let total = 0;
    let carried = 0;
    for (let t = 0; t < prices.length; t++) {
      let logLevel = 0;
      for (let i = 0; i < basis.length; i++) logLevel += coefficients[i] * basis[i][t];
      const level = Math.exp(logLevel);
      const consumption = satiation + (elasticity * prices[t]) / level;
      inverse.invert(rule, t, consumption);
      const { availability, slope } = inverse;
      if (t > 0) {
        const harvest = availability - carried + exposure * activity[t];
        const shock = (harvest - 1) / cv;
        const term = Math.log((-elasticity * slope * this.peakDensity) / level) - 0.5 * shock * shock;
        this.harvest[t] = harvest;
        this.terms[t] = term;
        total += term;
      }
      this.level[t] = level;
      this.availability[t] = availability;
      this.inventory[t] = availability - consumption;
      carried = survival * (availability - consumption);
    }
    return Number.isFinite(total) ? total : -Infinity;
  }
}
