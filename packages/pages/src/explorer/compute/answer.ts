import {
  type Channels,
  type ForwardCurve,
  forwardCurve,
  type Histogram,
  type ImpulseResponse,
  impulseResponse,
  type MaturityResponses,
  type Moments,
  maturityResponses,
  moments,
  priceHistogram,
  responseChannels,
} from "@carryover/dynamics";
import { CarryoverError, type ErrorCode } from "@carryover/errors";
import { solveScenario } from "@carryover/scenario";
import type { Equilibrium } from "@carryover/solver";
import { announcedPath, type Setup } from "../state/setup.ts";
import { inExplorerTerms } from "./advice.ts";
import { type Rules, rulesOf } from "./rules.ts";

/** Every number that the page shows for one setup. It is plain data, so it can leave the worker. */
export interface Answer {
  /** The size of the chain. */
  states: number;
  moments: Moments;
  histogram: Histogram;
  rules: Rules;
  response: ImpulseResponse;
  forward: ForwardCurve;
  /** These two only if they are asked for. */
  maturities?: MaturityResponses;
  channels?: Channels;
  warnings: string[];
}

export interface Failure {
  code: ErrorCode;
  message: string;
}

export type Outcome = { answer: Answer; failure?: undefined } | { answer?: undefined; failure: Failure };

interface Solved extends Pick<Answer, "moments" | "histogram"> {
  key: string;
  equilibrium: Equilibrium;
}

/** The last scenario solved, so that another shock or starting state needs no new solution. */
let last: Solved | undefined;

async function answerTo({ scenario, experiment }: Setup): Promise<Answer> {
  const { shock, "demand-shock": demandShock, availability, rate, season, horizon } = experiment;
  const start = { availability, rate, season, horizon };
  const announce = announcedPath(experiment);
  const rates = announce ? { announce } : { shockBp: shock };
  const key = JSON.stringify(scenario);
  if (last?.key !== key) {
    const equilibrium = await solveScenario(scenario);
    const longRun = moments(equilibrium);
    last = { key, equilibrium, moments: longRun, histogram: priceHistogram(equilibrium, longRun.price) };
  }
  const { equilibrium, histogram } = last;
  const response = impulseResponse(equilibrium, { ...rates, demandShock, ...start });
  const maturities = experiment.maturities && maturityResponses(equilibrium, start);
  const channels =
    experiment.channels && responseChannels(equilibrium, { ...rates, ...start }, scenario.numerics);
  const warnings = [last.moments, response, maturities, channels].flatMap((result) => result?.warnings ?? []);
  return {
    states: equilibrium.model.rates.size,
    moments: last.moments,
    histogram,
    rules: rulesOf(equilibrium, response.start),
    response,
    forward: forwardCurve(equilibrium, start),
    maturities,
    channels,
    warnings: [...new Set(warnings)].map(inExplorerTerms),
  };
}

/** Solves a setup with the calls that the command line makes, or says why it cannot be solved. */
export async function outcomeOf(setup: Setup): Promise<Outcome> {
  try {
    return { answer: await answerTo(setup) };
  } catch (error) {
    if (error instanceof CarryoverError)
      return { failure: { code: error.code, message: inExplorerTerms(error.message) } };
    return { failure: { code: "computation", message: `The solver stopped unexpectedly: ${error}` } };
  }
}
