import { calendars, periodsPerYearOf } from "@carryover/estimation";
import type { Baselines } from "../diagnostics/baselines.ts";
import { tenths } from "../number-text.ts";
import type { SampleLabels } from "../sample/sample.ts";
import type { FitDocument } from "./document.ts";

/** "month", "quarter" or "year". */
export const unitOf = ({ frequency }: Pick<FitDocument, "frequency">): string =>
  calendars[periodsPerYearOf[frequency]].unit;

type Described =
  | "source"
  | "from"
  | "to"
  | "observations"
  | "frequency"
  | "sampling"
  | "deflation"
  | "trend"
  | "rateSource"
  | "set";

export function sampleSentence(fit: Pick<FitDocument, Described>): string {
  const periods = `${fit.observations} ${unitOf(fit)}s${fit.sampling === "last" ? ", by the last price of each" : ""}`;
  const trend = fit.trend === "none" ? "no trend" : `a ${fit.trend} trend`;
  const fixed = fit.set.length > 0 ? ` The model has ${fit.set.join(", ")}.` : "";
  return `${fit.source}, ${fit.from} to ${fit.to} (${periods}), ${fit.deflation}, with ${trend}. ${fit.rateSource}.${fixed}`;
}

export const fixedKeyNotes = ({ set }: SampleLabels): string[] =>
  set.length === 0
    ? []
    : [
        `The fit holds ${set.join(", ")} fixed, and the intervals allow for no error in that. In those keys money is a share of the price level, and quantities are in mean harvests; the scenario that is written has them in the unit of prices. With them, a change of the cv may do more than rescale the other estimates.`,
      ];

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
