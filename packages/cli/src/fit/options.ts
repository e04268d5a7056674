import { inputError, isInRange, type Range, requireInRange } from "@carryover/errors";
import type { Expectations } from "@carryover/estimation";
import {
  defaultStarts,
  type FitProblem,
  fitRanges,
  type Setting,
  startRange,
  type Trend,
} from "@carryover/fitting";
import { numberOption } from "../arguments.ts";

export interface FitOptions {
  prices: string;
  column?: string;
  from?: string;
  to?: string;
  frequency?: "quarterly" | "annual";
  deflatorColumn?: string;
  real?: boolean;
  data?: string;
  expectations?: Expectations;
  rate?: string;
  trend: Trend;
  depreciation?: string;
  relativeCost?: string;
  exposure?: string;
  cv: number;
  states?: number;
  starts?: number;
  name?: string;
  out: string;
  cache: string;
  jobs?: number;
  force?: boolean;
  json?: boolean;
}

/** The options that say what to fit and how, checked. */
export interface Choices {
  model: Pick<FitProblem, "trend" | "cv" | "depreciation" | "relativeCost" | "exposure">;
  /** Gross annual. */
  constantRate?: number;
  states?: number;
  starts: number;
}

function setting(flag: string, text: string, range: Range): Setting {
  return text === "estimate" ? text : numberOption(`${flag}, unless it is "estimate",`, range)(text);
}

function grossRate(text: string): number {
  const percent = /^(.*\d)\s*%$/.exec(text)?.[1];
  const gross = percent === undefined ? Number(text) : (100 + Number(percent)) / 100;
  if (isInRange(gross, { min: 0.8, max: 1.5 }) && (percent !== undefined || text.trim() !== "1"))
    return gross;
  throw inputError(
    `--rate must be a percentage a year from -20% to 50%, such as 2%, or a gross rate such as 1.02; got "${text}".`,
  );
}

export function checkedChoices(options: FitOptions): Choices {
  const { trend, cv, states, starts = defaultStarts, depreciation = "0", exposure = "0" } = options;
  const { relativeCost = depreciation === "estimate" ? "0" : "estimate" } = options;
  if (options.name?.trim() === "") throw inputError("--name is empty. Give a name, or leave the option out.");
  return {
    model: {
      trend,
      cv: requireInRange("--cv", cv, fitRanges.cv),
      depreciation: setting("--depreciation", depreciation, fitRanges.depreciation),
      relativeCost: setting("--relative-cost", relativeCost, fitRanges.relativeCost),
      exposure: setting("--exposure", exposure, fitRanges.exposure),
    },
    constantRate: options.rate === undefined ? undefined : grossRate(options.rate),
    states: states === undefined ? undefined : requireInRange("--states", states, fitRanges.states),
    starts: requireInRange("--starts", starts, startRange),
  };
}
