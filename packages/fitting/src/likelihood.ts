import { normalMass, sum } from "@carryover/numerics";
import type { Equilibrium } from "@carryover/solver";
import { InverseRule } from "./inverse-rule.ts";
import type { ObservedStates } from "./observed-states.ts";
import { type FitProblem, truncation } from "./problem.ts";
import { trendBasis } from "./trend.ts";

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
  readonly basis: Float64Array[];
  /** By period, as left by the last `evaluate`. The first period has no harvest. */
  readonly level: Float64Array;
  readonly availability: Float64Array;
  readonly inventory: Float64Array;
  readonly harvest: Float64Array;
  private elasticity = 0;
  private readonly prices: Float64Array;
  private readonly cv: number;
  private readonly activity: Float64Array;
  private readonly inverse: InverseRule;
  private readonly peakDensity: number;

  constructor({ prices, trend, cv }: FitProblem, { activity, weights }: ObservedStates) {
    const byPeriod = (): Float64Array => new Float64Array(prices.length);
    this.basis = trendBasis(trend, prices.length);
    this.level = byPeriod();
    this.inventory = byPeriod();
    this.harvest = byPeriod();
    this.prices = Float64Array.from(prices);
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
      const jacobian = (-this.elasticity * this.inverse.slopes[t]) / this.level[t];
      return t === 0 ? 0 : Math.log(jacobian * this.peakDensity) - 0.5 * shock * shock;
    });
  }

  /** The log-likelihood of an economy solved at a price level of one, given the coefficients of `basis`. */
  evaluate(equilibrium: Equilibrium, coefficients: readonly number[]): number {
    return this.invert(equilibrium, this.setLevel(coefficients));
  }

  /** The same for any path of the level. */
  evaluateAlong(equilibrium: Equilibrium, level: Float64Array): number {
    this.level.set(level);
    return this.invert(equilibrium, sum(level.subarray(1).map(Math.log)));
  }

  private invert({ model, rule }: Equilibrium, logLevels: number): number {
    const { prices, level, availability, inventory, harvest, activity, cv } = this;
    const { survival, exposure, satiation } = model;
    const { consumptions: consumption, slopes: slope } = this.inverse;
    // Linear demand through (1, 1): consumption is satiation + λ·price.
    const elasticity = 1 - satiation;
    this.elasticity = elasticity;
    for (let t = 0; t < prices.length; t++) consumption[t] = satiation + (elasticity * prices[t]) / level[t];
    this.inverse.invertAll(rule);

    let squares = 0;
    let logSlopes = 0;
    let slopes = 1;
    inventory[0] = availability[0] - consumption[0];
    for (let t = 1; t < prices.length; t++) {
      inventory[t] = availability[t] - consumption[t];
      harvest[t] = availability[t] - survival * inventory[t - 1] + exposure * activity[t];
      squares += (harvest[t] - 1) * (harvest[t] - 1);
      // Logarithms are slow, so one serves as many slopes as a product can hold.
      slopes *= slope[t];
      if (slopes < 1e100) continue;
      logSlopes += Math.log(slopes);
      slopes = 1;
    }
    const constants = (prices.length - 1) * Math.log(-elasticity * this.peakDensity);
    const total = constants + logSlopes + Math.log(slopes) - logLevels - squares / (2 * cv * cv);
    return Number.isFinite(total) ? total : -Infinity;
  }

  /** Fills `level`, and returns the sum of its logarithms after the first period. */
  private setLevel(coefficients: readonly number[]): number {
    const { basis, level } = this;
    const first = logLevelAt(basis, coefficients, 0);
    if (basis.length > 2)
      for (let t = 0; t < level.length; t++) level[t] = Math.exp(logLevelAt(basis, coefficients, t));
    else {
      const growth = Math.exp(logLevelAt(basis, coefficients, 1) - first);
      for (let t = 0, next = Math.exp(first); t < level.length; t++, next *= growth) level[t] = next;
    }
    // The first column of the basis is one, and the others sum to zero.
    return level.length * coefficients[0] - first;
  }
}
