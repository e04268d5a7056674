import { impulseResponse } from "@carryover/dynamics";
import { defineScenario, type Scenario, solveScenario } from "@carryover/scenario";
import type { Findings } from "./findings.ts";
import { fittedScenario } from "./fitted-scenario.ts";
import {
  estimateFlags,
  type Flag,
  historyFlags,
  repeatedPriceFlags,
  searchFlags,
  truncationFlags,
} from "./flags.ts";
import { type History, impliedHistory } from "./history.ts";
import { type Maximum, maximumOf } from "./maximum.ts";
import { momentFlags, residualFlags } from "./misfit.ts";
import { compareMoments, type MomentComparison, type MomentName } from "./moment-comparison.ts";
import { type FitProblem, withConstantRate } from "./problem.ts";
import { diagnoseResiduals, type ResidualDiagnostics, twoSided } from "./residuals.ts";
import { mean, standardDeviation } from "./sample-statistics.ts";

/** The model refitted with the rate constant at its mean. */
export interface ConstantRateComparison {
  logLikelihood: number;
  /** The log-likelihood with the observed rate, less this one. */
  gain: number;
  /** Vuong's (1989) test for models that are not nested, with Akaike's penalty for an estimated exposure. */
  z: number;
  pValue: number;
}

/** What the rate did: the observed price against the replay with the rate at its mean, in percent of the observed. */
export interface RateEffect {
  meanAbsolute: number;
  lowest: { period: string; percent: number };
  highest: { period: string; percent: number };
}

/** Everything that a fit found, as JSON. */
export interface FitReport {
  logLikelihood: number;
  estimates: Maximum["estimates"];
  /** The same demand curve as P = a + b·D, for standard normal harvests, with the cost. The cv plays no part in it. */
  standardForm: { a: number; b: number; k: number };
  /** The log-likelihood that each start reached. */
  starts: number[];
  /** Null if the rate was constant already. */
  constantRate: ConstantRateComparison | null;
  rateEffect: RateEffect | null;
  /** Reasons to doubt the estimates. */
  flags: Flag[];
  /** Ways in which the fitted model fails to describe the prices. */
  misfit: Flag[];
  moments: Record<MomentName, MomentComparison>;
  residuals: ResidualDiagnostics;
  /** In percent, from mean availability and the mean rate. */
  response: { shockBp: number; price: number[]; inventory: number[]; volatility: number[] };
  scenario: Scenario;
  history: Record<
    "level" | "inventory" | "priceAtMeanRate" | "inventoryAtMeanRate" | "rateEffect" | "shocks",
    number[]
  >;
}

export interface ReportInput {
  problem: FitProblem;
  /** The name of each period, and its price before deflating. */
  periods: string[];
  nominal: number[];
  /** The findings of the starts, and then of each round of profiles. */
  rounds: Findings[][];
  /** The findings of the searches under a constant rate. */
  constantRate: Findings[];
}

function compareWithConstant(
  problem: FitProblem,
  observed: Pick<History, "logLikelihood" | "terms">,
  parts: Findings[],
): ConstantRateComparison {
  const constant = withConstantRate(problem);
  const maximum = maximumOf(constant, parts);
  const { logLikelihood } = maximum;
  const { terms } = impliedHistory(constant, maximum);
  const gain = observed.logLikelihood - logLikelihood;
  const spread =
    standardDeviation(observed.terms.map((term, t) => term - terms[t])) * Math.sqrt(terms.length);
  const z = spread > 0 ? (gain - (problem.exposure === "estimate" ? 1 : 0)) / spread : 0;
  return { logLikelihood, gain, z, pValue: twoSided(z) };
}

function rangeOf(effects: number[], periods: string[]): RateEffect {
  const at = (percent: number) => ({ period: periods[effects.indexOf(percent)], percent });
  const meanAbsolute = mean(effects.map(Math.abs));
  return { meanAbsolute, lowest: at(Math.min(...effects)), highest: at(Math.max(...effects)) };
}

/** Judges the best of the findings against the data, and works out what the rate did. */
export async function reportFit({
  problem,
  periods,
  nominal,
  rounds,
  constantRate,
}: ReportInput): Promise<FitReport> {
  const { prices, rate, periodsPerYear, cv } = problem;
  const maximum = maximumOf(problem, rounds.flat());
  // A peak can lie on the edge of a jump, and a fresh solve fall just beyond it. The search's own value stands.
  const { logLikelihood } = maximum;
  const history = impliedHistory(problem, maximum);
  const scenario = defineScenario(fittedScenario(problem, maximum));
  const equilibrium = await solveScenario(scenario);
  const { price, elasticity } = scenario.demand;
  const detrended = prices.map((observed, t) => (observed * price) / history.level[t]);
  const moments = compareMoments(equilibrium, detrended);
  const residuals = diagnoseResiduals(history.shocks);
  const response = impulseResponse(equilibrium, { shockBp: 100, horizon: periodsPerYear === 1 ? 10 : 16 });
  const varies = rate.sd > 0;
  // Under a constant rate the response always warns that the shock is unforeseen, which the summary says itself.
  const doubts = new Set([...equilibrium.warnings, ...(varies ? response.warnings : [])]);
  const replay = varies ? history.replay(prices.map(() => rate.mean)) : { ...history, price: prices };
  const rateEffect = prices.map((observed, t) => 100 * (1 - replay.price[t] / observed));
  return {
    logLikelihood,
    estimates: maximum.estimates,
    standardForm: { a: price, b: (price * cv) / elasticity, k: scenario.storage.cost },
    starts: rounds[0].map(([peak]) => peak.value),
    constantRate: varies ? compareWithConstant(problem, { ...history, logLikelihood }, constantRate) : null,
    rateEffect: varies ? rangeOf(rateEffect, periods) : null,
    flags: [
      ...repeatedPriceFlags(nominal, periods),
      ...estimateFlags(maximum),
      ...searchFlags(rounds, maximum),
      ...historyFlags(problem, history, periods),
      ...[...doubts].map((message): Flag => ({ kind: "numerics", message })),
    ],
    misfit: [...momentFlags(moments), ...residualFlags(residuals), ...truncationFlags(history, periods)],
    moments,
    residuals,
    response: {
      shockBp: response.shockBp,
      price: Array.from(response.price),
      inventory: Array.from(response.inventory),
      volatility: Array.from(response.volatility),
    },
    scenario,
    history: {
      level: history.level,
      inventory: history.inventory,
      priceAtMeanRate: replay.price,
      inventoryAtMeanRate: replay.inventory,
      rateEffect,
      shocks: history.shocks,
    },
  };
}
