import { type PeriodsPerYear, parsePeriod, type Sampling } from "@carryover/estimation";
import { mean } from "./sample-statistics.ts";

/** A series by period number. */
export interface Track {
  /** What messages call it. */
  label: string;
  periodsPerYear: PeriodsPerYear;
  /** By rising period. */
  values: Map<number, number>;
}

/** A track from periods that are named. */
export const trackOf = (
  label: string,
  periodsPerYear: PeriodsPerYear,
  names: string[],
  values: number[],
): Track => ({
  label,
  periodsPerYear,
  values: new Map(names.map((name, at) => [Number(parsePeriod(name, periodsPerYear)), values[at]])),
});

/** A track in periods at least as long as those given. A long period needs all of its short ones. */
export function coarsened(track: Track, periodsPerYear: PeriodsPerYear, sampling: Sampling = "mean"): Track {
  const count = track.periodsPerYear / periodsPerYear;
  if (count <= 1) return track;
  const values = new Map<number, number>();
  for (const first of track.values.keys()) {
    const parts = Array.from({ length: count }, (_, at) => track.values.get(first + at));
    if (first % count === 0 && parts.every((part) => part !== undefined))
      values.set(first / count, sampling === "last" ? parts[count - 1] : mean(parts));
  }
  return { ...track, periodsPerYear, values };
}

/**
 * A track in periods at least as short as those given, which never looks ahead: a short period takes the latest long
 * one that has ended with it or before it. An index is also carried on from the middle of that long period, at its
 * growth over the year before, or else it would rise in stairs.
 */
export function refined(track: Track, periodsPerYear: PeriodsPerYear, isIndex = false): Track {
  const count = periodsPerYear / track.periodsPerYear;
  if (count <= 1) return track;
  const values = new Map<number, number>();
  for (const [period, value] of track.values) {
    const growth = isIndex ? value / (track.values.get(period - track.periodsPerYear) ?? value) : 1;
    for (let late = 0; late < count; late++)
      values.set(
        (period + 1) * count - 1 + late,
        value * growth ** (((count - 1) / 2 + late) / periodsPerYear),
      );
  }
  return { ...track, periodsPerYear, values };
}

/** What was known of a track at the end of a period, which is no longer than the track's own. */
export function knownBy(track: Track, period: number, periodsPerYear: PeriodsPerYear): Track {
  const count = periodsPerYear / track.periodsPerYear;
  return { ...track, values: new Map([...track.values].filter(([own]) => (own + 1) * count <= period + 1)) };
}
