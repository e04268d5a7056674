import type { Task } from "@carryover/artifacts";
import {
  type BalanceSheet,
  coarseGrid,
  detrended,
  type Estimates,
  estimatesOf,
  identifiesModel,
  type OpenInterval,
  refine,
  refinedEffect,
  regressionFlags,
  simulatedSheets,
  solvedEffect,
} from "@carryover/calibration";
import { rouwenhorst } from "@carryover/discretization";
import { CarryoverError } from "@carryover/errors";
import { denseRows, quantileOfSorted, randomStream } from "@carryover/numerics";
import {
  defineScenario,
  type Scenario,
  type ScenarioInput,
  solveScenario,
  withValues,
} from "@carryover/scenario";

export interface RecoveryDesign {
  /** The truth, which is annual. */
  scenario: ScenarioInput;
  years: number;
  /** How many balance sheets get the regressions, and how many of those also get the refinement. */
  trials: number;
  refinedTrials: number;
  hidesArea?: boolean;
  /** The standard deviation of the errors in measured production, as a share of it, and the same for area. */
  productionError?: number;
  areaError?: number;
  harvestAutocorrelation?: number;
  seed: number;
}

/** How an estimate fares over the trials. */
export interface Recovery {
  truth: number;
  median: number;
  /** The share of the intervals that hold the truth. */
  coverage: number;
  trials: number;
}

export interface RecoveryResult {
  elasticity: Recovery;
  effect: Recovery;
  refined: Recovery | null;
  /** The share of the trials that are flagged for autocorrelated harvests. */
  flagged: number;
}

/** The share of the harvest's variance that a Markov chain takes over, where harvests are to be autocorrelated. */
const lastingShare = 0.8;

/** The same market with harvests as risky, but autocorrelated, as its storers know. */
function withLastingHarvests(scenario: Scenario, autocorrelation: number): Scenario {
  const { mean, persistence, sd, states } = scenario.rate;
  const { cv } = scenario.harvest;
  const rates = rouwenhorst({ mean, persistence, sd, states });
  // A chain of rates is any AR(1) about 1.
  const yields = rouwenhorst({
    mean: 1,
    persistence: autocorrelation / lastingShare,
    sd: cv * Math.sqrt(lastingShare),
    states: 5,
  });
  const [ofRate, ofYield] = [rates, yields].map(({ transition }) => denseRows(transition));
  const pairs = ofRate.flatMap((_, rate) => ofYield.map((_, harvest) => ({ rate, harvest })));
  const output = pairs.map(({ harvest }) => Number(yields.rate?.[harvest]) - 1);
  return defineScenario({
    ...withValues(scenario, { "harvest.cv": cv * Math.sqrt(1 - lastingShare) }),
    rate: {},
    chain: {
      transition: pairs.map((from) =>
        pairs.map((to) => ofRate[from.rate][to.rate] * ofYield[from.harvest][to.harvest]),
      ),
      rate: pairs.map(({ rate }) => Number(rates.rate?.[rate])),
      output,
      // Demand has no exposure to activity. It only tells the states of one rate apart, so that a shock keeps the harvest.
      activity: output,
    },
  });
}

function recoveryOf(truth: number, intervals: OpenInterval[]): Recovery {
  const values = Float64Array.from(intervals.flatMap(({ value }) => value ?? [])).sort();
  const covering = intervals.filter(
    ({ lower, upper }) => (lower ?? -Infinity) <= truth && truth <= (upper ?? Infinity),
  );
  return {
    truth,
    median: quantileOfSorted(values, 0.5),
    coverage: covering.length / intervals.length,
    trials: intervals.length,
  };
}

/** The refined model's effect, unless the sheet gives no model that can be solved. */
async function refinedIntervalOf(sheet: BalanceSheet, estimates: Estimates): Promise<OpenInterval[]> {
  if (!identifiesModel(estimates)) return [];
  try {
    const { scenario, samples } = await refine(sheet);
    // The command solves on its usual grid, which takes longer and hardly moves the effect.
    return [refinedEffect(await solveScenario(withValues(scenario, coarseGrid)), samples, estimates)];
  } catch (error) {
    if (error instanceof CarryoverError) return [];
    throw error;
  }
}

/** One design of the recovery study: simulates balance sheets, and calibrates each. */
export const run: Task<RecoveryDesign> = async ({ parameters, progress }) => {
  const {
    years,
    trials,
    refinedTrials,
    hidesArea,
    productionError = 0,
    areaError = 0,
    harvestAutocorrelation,
    seed,
  } = parameters;
  const given = defineScenario(parameters.scenario);
  const truth = await solveScenario(
    harvestAutocorrelation ? withLastingHarvests(given, harvestAutocorrelation) : given,
  );
  const [random, errors] = [randomStream(seed + 2 ** 31), new Float64Array(years)];
  function measured(values: number[], sd: number): number[] {
    random.normals(errors);
    return values.map((value, t) => value * (1 + sd * errors[t]));
  }
  const sheets = simulatedSheets(truth, { years, count: trials, seed }).map(
    ({ production, area, ...sheet }): BalanceSheet => ({
      ...sheet,
      production: measured(production, productionError),
      ...(!hidesArea && { area: measured(area, areaError) }),
    }),
  );
  const estimates = sheets.map((sheet) => estimatesOf(detrended(sheet)));

  const refined: OpenInterval[] = [];
  for (const [trial, sheet] of sheets.slice(0, refinedTrials).entries()) {
    progress(`${trial + 1} of ${refinedTrials}`);
    refined.push(...(await refinedIntervalOf(sheet, estimates[trial])));
  }
  const effect = solvedEffect(truth);
  const flagged = sheets.filter((sheet, trial) =>
    regressionFlags(sheet, estimates[trial]).some(({ kind }) => kind === "autocorrelated-harvests"),
  );
  const result: RecoveryResult = {
    elasticity: recoveryOf(
      given.demand.elasticity,
      estimates.map((one) => one.elasticity),
    ),
    effect: recoveryOf(
      effect,
      estimates.map((one) => one.effect),
    ),
    refined: refined.length > 0 ? recoveryOf(effect, refined) : null,
    flagged: flagged.length / trials,
  };
  return { files: { "trial.json": JSON.stringify(result) } };
};
