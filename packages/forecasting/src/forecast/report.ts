import { message, option } from "@carryover/errors";
import { calendars, type PeriodsPerYear, periodName } from "@carryover/estimation";
import {
  atLevel,
  beyondChain,
  chainFlags,
  compareWithBaselines,
  type Evaluations,
  elasticityEnds,
  estimateFlags,
  type FitProblem,
  fittedScenario,
  fixedKeyNotes,
  maximumOf,
  rateMoves,
  repeatedPriceFlags,
  rounded,
  searchFlags,
} from "@carryover/fitting";
import { extent } from "@carryover/numerics";
import { Predictor } from "../storage/predictor.ts";
import { largestStep, type Projection, project, rateShifts } from "../storage/projection.ts";
import type { ForecastResult } from "./document.ts";
import { joinRefits, type RefitOutcome } from "./refit.ts";
import type { ForecastSample } from "./sample.ts";

function notesOn(problem: FitProblem): string[] {
  const varies = rateMoves(problem);
  return [
    `The bands allow for future harvests, ${varies ? "future rates, " : ""}the steps of the price level and the doubt about today's level. They leave out the error in the estimated parameters, any fault in the model itself, inflation, and whatever the market knows beyond past prices: no stocks, futures or news enter.`,
    ...(varies
      ? [
          "The rate's effect is the model's and not a measurement: it follows from storers' arbitrage, and takes the rate to move for reasons that have nothing to do with the price level.",
        ]
      : []),
    `A stock-out is the model's: no speculative stock is carried over. Its chance is poorly known, and can change tenfold with the sample. The mean leaves out steps of the level beyond a factor of ${largestStep} in one period, without which it would be infinite.`,
  ];
}

function chainWarnings(problem: FitProblem, { rate }: Projection, periods: string[]): string[] {
  const isBeyond = beyondChain(problem);
  const beyond = rate.findIndex((gross, ahead) => ahead > 0 && isBeyond(gross));
  if (beyond < 0) return [];
  return [
    message`The expected rate of ${periods[beyond]}, ${rounded(100 * (rate[beyond] - 1))}% a year, lies beyond the chain's states and counts as the nearest, so its effect is understated. More ${option("states")} reach further.`,
  ];
}

/** A rate path shares its draws with the baseline, so its effect alone takes few. */
const pathsForEffect = 10_000;

const effectOn = (projection: Projection, baseline: Projection): number[] =>
  projection.mean.map((mean, ahead) => 100 * (mean / baseline.mean[ahead] - 1));

/** The forecast from the best of a search's evaluations, with the backtest of any refits. */
export function reportForecast(
  sample: Omit<ForecastSample, "backtest">,
  rounds: Evaluations[][],
  refits: RefitOutcome[] | null,
): ForecastResult {
  const { problem, labels, sampling, horizon, ratePath } = sample;
  const { prices, scenario } = problem;
  const periodsPerYear = scenario.periodsPerYear as PeriodsPerYear;
  const maximum = maximumOf(problem, rounds.flat());
  const { logLikelihood } = maximum;
  const prediction = new Predictor(problem, maximum).from(problem);
  const origin = prices.length - 1;
  const [from, price] = [sample.periods[origin], prices[origin]];
  const periods = Array.from({ length: horizon + 1 }, (_, ahead) =>
    periodName(sample.first + origin + ahead, periodsPerYear),
  );
  const along = (basisPoints: readonly number[], model = prediction, paths?: number): Projection =>
    project(model, rateShifts(basisPoints, horizon, scenario.rate.persistence), paths);
  const baseline = along([]);
  const projection = ratePath ? along(ratePath) : baseline;
  function effectsOf(basisPoints: readonly number[]): ForecastResult["ratePath"] {
    const effect = effectOn(projection, baseline);
    const ends = elasticityEnds(problem, rounds.flat()).map((end) => {
      const model = new Predictor(problem, end).from(problem);
      return effectOn(along(basisPoints, model, pathsForEffect), along([], model, pathsForEffect));
    });
    const ranges = effect.map((own, ahead) => extent([own, ...ends.map((end) => end[ahead])]));
    return {
      basisPoints: [...basisPoints],
      effect,
      lower: ranges.map(([low]) => low),
      upper: ranges.map(([, high]) => high),
    };
  }
  const [value, lower, upper] = [0.5, 0.05, 0.95].map(prediction.levelQuantile);
  const estimates = atLevel(maximum.estimates, value);
  const joined = refits && joinRefits(refits);
  return {
    version: 1,
    ...labels,
    unit: sample.unit,
    frequency: calendars[periodsPerYear].frequency,
    sampling,
    from,
    price,
    periods,
    ...projection,
    level: { value, lower, upper },
    ratePath: ratePath && effectsOf(ratePath),
    baseline: ratePath && baseline,
    fit: {
      from: sample.periods[0],
      observations: prices.length,
      logLikelihood,
      estimates,
      baselines: compareWithBaselines(prices, logLikelihood),
    },
    backtest: joined?.backtest ?? null,
    flags: [
      ...repeatedPriceFlags(sample.nominal, sample.periods),
      ...estimateFlags({ estimates }),
      ...searchFlags(rounds, maximum),
      ...chainFlags(problem, sample.periods),
    ],
    scenario: fittedScenario(maximum.scenario, value, labels.name),
    notes: [...notesOn(problem), ...fixedKeyNotes(labels)],
    warnings: [
      ...sample.warnings,
      ...chainWarnings(problem, projection, periods),
      ...(joined?.warnings ?? []),
    ],
    history: sample.periods.map((period, t) => ({ period, price: prices[t] })),
    scores: joined?.rows ?? [],
  };
}
