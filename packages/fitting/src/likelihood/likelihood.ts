import { normalMass, sum } from "@carryover/numerics";
import { type Equilibrium, InverseRule } from "@carryover/solver";
import type { FitProblem } from "../problem/problem.ts";
import { trendBasis } from "../problem/trend.ts";
import type { ObservedStates } from "./observed-states.ts";

function logLevelAt(basis: Float64Array[], coefficients: readonly number[], t: number): number {
  let total = 0;
  for (let i = 0; i < basis.length; i++) total += coefficients[i] * basis[i][t];
  return total;
}

/**
 * The likelihood of Cafiero, Bobenrieth, Bobenrieth and Wright (2015), with an observed state and a trend. A price
 * gives availability X(t) = f⁻¹(P(t)/level(t), Z(t)) and so the harvest Y(t) = X(t) − e^(−δ)·I(t−1) + α·A(t). Each
 * price after the first adds ln density(Y(t)) + ln |∂f⁻¹/∂P| − ln level(t).
 *
 * A harvest beyond the truncation gets the density that the normal has there, so that one odd price costs much but
 * does not rule the model out.
 */
export class Likelihood {
  private readonly basis: Float64Array[];
  /** By period, as left by the last `evaluate`. The first period has no harvest. */
  readonly level: Float64Array;
  readonly availability: Float64Array;
  readonly inventory: Float64Array;
  readonly harvest: Float64Array;
  private readonly prices: Float64Array;
  private readonly relativePrices: Float64Array;
  /** p′ at each period's consumption. */
  private readonly gradients: Float64Array;
  private readonly cv: number;
  private readonly activity: Float64Array;
  private readonly inverse: InverseRule;
  /** The harvest's density at its mean, which is 1. */
  private readonly peakDensity: number;

  constructor({ prices, trend, scenario }: FitProblem, { activity, weights }: ObservedStates) {
    const { cv, truncation } = scenario.harvest;
    const byPeriod = (): Float64Array => new Float64Array(prices.length);
    this.basis = trendBasis(trend, prices.length);
    this.level = byPeriod();
    this.inventory = byPeriod();
    this.harvest = byPeriod();
    this.prices = Float64Array.from(prices);
    this.relativePrices = byPeriod();
    this.gradients = byPeriod();
    this.cv = cv;
    this.activity = activity;
    this.inverse = new InverseRule(weights);
    this.availability = this.inverse.availabilities;
    this.peakDensity = 1 / (cv * Math.sqrt(2 * Math.PI) * normalMass(-truncation, truncation));
  }

  /** Each period's term in the last `evaluate`. The first period has none. */
  get terms(): Float64Array {
    return this.harvest.map((harvest, t) => {
      const shock = (harvest - 1) / this.cv;
      const jacobian = -this.inverse.slopes[t] / this.gradients[t] / this.level[t];
      return t === 0 ? 0 : Math.log(jacobian * this.peakDensity) - 0.5 * shock * shock;
    });
  }

  /** The log-likelihood of a model solved at a price level of one, given the coefficients of the trend's basis. */
  evaluate(equilibrium: Equilibrium, coefficients: readonly number[]): number {
    return this.invert(equilibrium, this.setLevel(coefficients));
  }

  /** The same for any path of the price level. */
  evaluateAlong(equilibrium: Equilibrium, level: Float64Array): number {
    this.level.set(level);
    return this.invert(equilibrium, sum(level.subarray(1).map(Math.log)));
  }

  /** `logLevels` is the sum of the log price level after the first period. */
  private invert(equilibrium: Equilibrium, logLevels: number): number {
    const { prices, relativePrices, gradients, level, availability, inventory, harvest, activity, cv } = this;
    const { demand, survival, exposure } = equilibrium.model;
    const { consumptions: consumption, slopes } = this.inverse;
    for (let t = 0; t < prices.length; t++) relativePrices[t] = prices[t] / level[t];
    demand.quantityAll(relativePrices, consumption, 0, prices.length);
    demand.slopeAll(consumption, relativePrices, gradients, 0, prices.length);
    this.inverse.invertAll(equilibrium);

    let squares = 0;
    let logJacobians = 0;
    let ruleSlopes = 1;
    let demandSlopes = 1;
    inventory[0] = availability[0] - consumption[0];
    for (let t = 1; t < prices.length; t++) {
      inventory[t] = availability[t] - consumption[t];
      harvest[t] = availability[t] - survival * inventory[t - 1] + exposure * activity[t];
      squares += (harvest[t] - 1) * (harvest[t] - 1);
      // |∂f⁻¹/∂P| = (∂X/∂C)/|p′(C)|. Logarithms and divisions are slow, so each of the two factors is multiplied up for
      // as long as a number can hold the product.
      ruleSlopes *= slopes[t];
      demandSlopes *= -gradients[t];
      if (ruleSlopes < 1e100 && demandSlopes < 1e100 && demandSlopes > 1e-100) continue;
      logJacobians += Math.log(ruleSlopes / demandSlopes);
      ruleSlopes = 1;
      demandSlopes = 1;
    }
    const logDensities = (prices.length - 1) * Math.log(this.peakDensity) - squares / (2 * cv * cv);
    const total = logDensities + logJacobians + Math.log(ruleSlopes / demandSlopes) - logLevels;
    return Number.isFinite(total) ? total : -Infinity;
  }

  /** Fills `level`, and returns the sum of its logarithms after the first period. */
  private setLevel(coefficients: readonly number[]): number {
    const { basis, level } = this;
    const first = logLevelAt(basis, coefficients, 0);
    if (basis.length > 2)
      for (let t = 0; t < level.length; t++) level[t] = Math.exp(logLevelAt(basis, coefficients, t));
    else {
      // A line in logarithms grows by one factor each period, which spares an exponential for each.
      const growth = Math.exp(logLevelAt(basis, coefficients, 1) - first);
      for (let t = 0, next = Math.exp(first); t < level.length; t++, next *= growth) level[t] = next;
    }
    // The first column of the basis is one, and the others sum to zero.
    return level.length * coefficients[0] - first;
  }
}
