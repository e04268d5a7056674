import {
  type ForwardCurve,
  forwardCurve,
  type Histogram,
  type ImpulseResponse,
  impulseResponse,
  type Moments,
  moments,
  priceHistogram,
} from "@carryover/dynamics";
import { CarryoverError, type ErrorCode } from "@carryover/errors";
import { solveScenario } from "@carryover/scenario";
import type { Equilibrium } from "@carryover/solver";
import type { Setup } from "../state/setup.ts";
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
  const { shock, "demand-shock": demandShock, ...start } = experiment;
  const key = JSON.stringify(scenario);
  if (last?.key !== key) {
    const equilibrium = await solveScenario(scenario);
    const longRun = moments(equilibrium);
    last = { key, equilibrium, moments: longRun, histogram: priceHistogram(equilibrium, longRun.price) };
  }
  const { equilibrium, histogram } = last;
  const response = impulseResponse(equilibrium, { shockBp: shock, demandShock, ...start });
  return {
    states: equilibrium.model.rates.size,
    moments: last.moments,
    histogram,
    rules: rulesOf(equilibrium, response.start),
    response,
    forward: forwardCurve(equilibrium, start),
    warnings: [...new Set([...last.moments.warnings, ...response.warnings])].map(inExplorerTerms),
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
