import { counted, wholePercent } from "../wording.ts";
import type { OutlookRecord } from "./document.ts";
import { recordHorizons } from "./record.ts";

/** What the record of one horizon shows. */
export interface Verdict {
  months: number;
  /** A few words, for a table. */
  brief: string;
  sentence: string;
  /** Whether it is a reason to trust the outlook less. */
  isAdverse: boolean;
}

const rivalLabels = { randomWalk: "random walk", volatileWalk: "volatile walk" } as const;

/** A record says little with fewer forecasts than this, or with fewer whose spans do not overlap. */
const least = { forecasts: 20, separate: 10 };

export const isLongEnough = ({ count, months }: OutlookRecord): boolean =>
  count >= Math.max(least.forecasts, (least.separate * months) / 3);

/** A 90% band that has held less than this share of outcomes has been too narrow. */
const leastCoverage = 0.8;

function verdictAt(months: number, record: OutlookRecord | undefined): Verdict {
  const at = `At ${months} months`;
  if (!record || !isLongEnough(record)) {
    const sentence = `${at} the record is too short to tell: it has ${record ? `only ${counted(record.count, "forecast")}` : "no forecast"} with an outcome${months > 3 && (record?.count ?? 0) > 1 ? ", and they overlap" : ""}.`;
    return { months, brief: "too short", sentence, isAdverse: true };
  }
  const { coverage, rivals } = record;
  const results = (["randomWalk", "volatileWalk"] as const).map((rival) => {
    const { gain, standardError } = rivals[rival];
    const size = `by ${Math.abs(gain) > 2 * standardError ? "more" : "less"} than two standard errors`;
    return { label: rivalLabels[rival], isLost: gain < 0, size };
  });
  const [first, second] = results;
  const isAlike = first.isLost === second.isLost && first.size === second.size;
  const clauses = isAlike
    ? [`${first.isLost ? "both walks beat the outlook" : "the outlook beats both walks"} ${first.size}`]
    : results.map(({ label, isLost, size }) =>
        isLost ? `the ${label} beats the outlook ${size}` : `the outlook beats the ${label} ${size}`,
      );
  const winners = results.filter(({ isLost }) => isLost);
  const isNarrow = coverage[90] < leastCoverage;
  const narrow = isNarrow
    ? ` The 90% band has been too narrow: it held ${wholePercent(coverage[90])} of outcomes.`
    : "";
  return {
    months,
    brief:
      winners.length === 1
        ? `${winners[0].label} wins`
        : winners.length === 0
          ? "beats both"
          : "both walks win",
    sentence: `${at} ${clauses.join(", and ")}.${narrow}`,
    isAdverse: isNarrow || winners.length > 0,
  };
}

export const verdictsOn = (record: readonly OutlookRecord[]): Verdict[] =>
  recordHorizons.map((months) =>
    verdictAt(
      months,
      record.find((one) => one.months === months),
    ),
  );
