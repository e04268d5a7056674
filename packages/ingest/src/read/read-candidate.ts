import { CarryoverError } from "@carryover/errors";
import { catalogue, type Frequency, type Series } from "../series.ts";
import type { ReadOptions } from "./options.ts";
import type { Candidate } from "./selection/candidates.ts";
import { identityOf } from "./selection/choose.ts";
import { datedEntries } from "./values/dated-entries.ts";
import { readObservations } from "./values/observations.ts";

/** The result of some reading, or the reason for which it is refused. */
export function attempt<Result>(read: () => Result): Result | CarryoverError {
  try {
    return read();
  } catch (error) {
    if (error instanceof CarryoverError) return error;
    throw error;
  }
}

/** A series, and the other frequencies at which the file has it. */
export function readCandidate(
  candidate: Candidate,
  { decimal, wanted, isRate }: ReadOptions,
): { series: Series; others: Frequency[] } {
  const identity = identityOf(candidate);
  const isSmall =
    isRate || (wanted ?? identity) !== undefined || /\b(?:CPI|HICP|IPC|VPI)/i.test(candidate.label);
  const isYield = wanted !== undefined && catalogue[wanted].kind === "yield";
  const { series, others } = readObservations(candidate, {
    mark: decimal,
    isSmall,
    isRate: isRate || isYield,
  });
  return { series: { ...series, identity }, others };
}

/** Whether a series has the frequency that `--where` asks for. One whose dates cannot be read may have it. */
export function mayHaveFrequency(candidate: Candidate, { isRate }: ReadOptions): boolean {
  if (candidate.frequency === undefined) return true;
  const dated = attempt(() => datedEntries(candidate, { source: "", warnings: [] }, isRate));
  return dated instanceof CarryoverError || dated.frequency === candidate.frequency;
}

/** The label of a series at another frequency than its finest. */
export const labelAt = (label: string, frequency: string): string => `${label} (${frequency})`;
