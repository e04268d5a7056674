import { calendars, type PeriodsPerYear, periodName } from "@carryover/estimation";
import { extent } from "@carryover/numerics";
import { defineScenario } from "@carryover/scenario";
import { compareWithBaselines } from "../baselines.ts";
import type { Findings } from "../findings.ts";
import { fittedScenario } from "../fitted-scenario.ts";
import { beyondChain, chainFlags, estimateFlags, repeatedPriceFlags, searchFlags } from "../flags.ts";
import { atLevel, elasticityEnds, maximumOf } from "../maximum.ts";
import type { FitProblem } from "../problem.ts";
import { rounded } from "../wording.ts";
import { judgeBacktest } from "./backtest.ts";
import type { ForecastResult } from "./document.ts";
import { largestStep, type Outlook, outlookFrom, rateShifts } from "./outlook.ts";
import { Predictor } from "./predictor.ts";
import type { RefitOutcome } from "./refit.ts";
import type { ForecastSample } from "./sample.ts";

function notesOn({ rate }: FitProblem): string[] {
  const varies = rate.sd > 0;
  return [
    `The bands allow for future harvests, ${varies ? "future rates, " : ""}the steps of the price level and the doubt about today's level. They leave out the error in the estimated parameters, any fault in the model itself, inflation, and whatever the market knows beyond past prices: no stocks, futures or news enter.`,
    ...(varies
      ? [
          "The rate's effect is the model's and not a measurement: it follows from storers' arbitrage, and takes the rate to move for reasons that have nothing to do with the price level.",
        ]
      : []),
    `A stock-out is the model's: no speculative stock is carried over. The mean leaves out steps of the level beyond a factor of ${largestStep} in one period, without which it would be infinite.`,
  ];
}

function chainWarnings(problem: FitProblem, { rate }: Outlook, periods: string[]): string[] {
  const isBeyond = beyondChain(problem);
  const beyond = rate.findIndex((gross, ahead) => ahead > 0 && isBeyond(gross));
  if (beyond < 0) return [];
  return [
    `The expected rate of ${periods[beyond]}, ${rounded(100 * (rate[beyond] - 1))}% a year, lies beyond the chain's states and counts as the nearest, so its effect is understated. More \`states\` reach further.`,
  ];
}

/** A rate path shares its draws with the baseline, so its effect alone takes few. */
const pathsForEffect = 10_000;

const effectOn = (outlook: Outlook, baseline: Outlook): number[] =>
  outlook.mean.map((mean, ahead) => 100 * (mean / baseline.mean[ahead] - 1));

/** The forecast from the best of a search's findings, with the backtest of any refits. */
export function reportForecast(
  sample: Omit<ForecastSample, "backtest">,
  rounds: Findings[][],
  refits: RefitOutcome[] | null,
): ForecastResult {
  const { problem, labels, sampling, horizon, ratePath } = sample;
  const { prices, rate } = problem;
  const periodsPerYear = problem.periodsPerYear as PeriodsPerYear;
  const maximum = maximumOf(problem, rounds.flat());
  const { logLikelihood, structure } = maximum;
  const predictor = new Predictor(problem, maximum);
  const origin = prices.length - 1;
  const [from, price] = [sample.periods[origin], prices[origin]];
  const periods = Array.from({ length: horizon + 1 }, (_, ahead) =>
    periodName(sample.first + origin + ahead, periodsPerYear),
  );
  const along = (basisPoints: readonly number[], model = predictor, paths?: number): Outlook =>
    outlookFrom(model, origin, price, rateShifts(basisPoints, horizon, rate.persistence), paths);
  const baseline = along([]);
  const outlook = ratePath ? along(ratePath) : baseline;
  function effectsOf(basisPoints: readonly number[]): ForecastResult["ratePath"] {
    const effect = effectOn(outlook, baseline);
    const ends = elasticityEnds(problem, rounds.flat()).map((end) => {
      const model = new Predictor(problem, end);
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
  const logLevel = predictor.logLevelOverPrice(origin);
  const [value, lower, upper] = [0.5, 0.05, 0.95].map((share) => price * Math.exp(logLevel(share)));
  const estimates = atLevel(maximum.estimates, value);
  const judged = refits && judgeBacktest(refits);
  return {
    version: 1,
    ...labels,
    frequency: calendars[periodsPerYear].frequency,
    sampling,
    from,
    price,
    periods,
    ...outlook,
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
    backtest: judged?.backtest ?? null,
    flags: [
      ...repeatedPriceFlags(sample.nominal, sample.periods),
      ...estimateFlags({ estimates }),
      ...searchFlags(rounds, maximum),
      ...chainFlags(problem, sample.periods),
    ],
    scenario: defineScenario({ ...fittedScenario(problem, structure, value), name: labels.name }),
    notes: notesOn(problem),
    warnings: [...sample.warnings, ...chainWarnings(problem, outlook, periods), ...(judged?.warnings ?? [])],
    history: sample.periods.map((period, t) => ({ period, price: prices[t] })),
    scores: judged?.rows ?? [],
  };
}
