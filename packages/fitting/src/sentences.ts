import { calendars, periodsPerYearOf } from "@carryover/estimation";
import type { Baselines } from "./baselines.ts";
import type { FitDocument } from "./document.ts";
import { tenths } from "./wording.ts";

/** "month", "quarter" or "year". */
export const unitOf = ({ frequency }: Pick<FitDocument, "frequency">): string =>
  calendars[periodsPerYearOf[frequency]].unit;

type Described =
  "source" | "from" | "to" | "observations" | "frequency" | "sampling" | "deflation" | "trend" | "rateSource";

export function sampleSentence(fit: Pick<FitDocument, Described>): string {
  const periods = `${fit.observations} ${unitOf(fit)}s${fit.sampling === "last" ? ", by the last price of each" : ""}`;
  const trend = fit.trend === "none" ? "no trend" : `a ${fit.trend} trend`;
  return `${fit.source}, ${fit.from} to ${fit.to} (${periods}), ${fit.deflation}, with ${trend}. ${fit.rateSource}.`;
}

/** That a baseline wins, if one does. */
function baselineDefeat({ normal, heavyTailed }: Baselines): string[] {
  const winners = [normal.gain < 0 && "normal", heavyTailed.gain < 0 && "Student-t"].filter(Boolean);
  if (winners.length === 0) return [];
  return [
    `A plain autoregression with ${winners.join(" or ")} errors beats the storage model on these prices.`,
  ];
}

/** The likelihood beside those of the baselines, and who wins. */
export function baselineSentences(baselines: Baselines): string[] {
  const [normal, heavyTailed] = [baselines.normal, baselines.heavyTailed].map(
    ({ gain }) => `${gain < 0 ? "loses" : "gains"} ${tenths(Math.abs(gain))}`,
  );
  return [
    `Against an AR(1) in the log price with a linear trend, the model ${normal} if that has normal errors, and ${heavyTailed} if it has Student-t errors.`,
    ...baselineDefeat(baselines),
  ];
}
