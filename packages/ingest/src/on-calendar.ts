// Two kinds of series do not fall into the calendar's periods as they stand.
import { inputError } from "@carryover/errors";
import { dayOfIso, firstDayOf, isoDate, monthNames, monthOf } from "./calendar.ts";
import { requireWithin } from "./limits.ts";
import type { Series } from "./series.ts";

/** A rate that is dated by its changes, on every day, so that a period's mean weighs each value by how long it held. */
function heldDaily(series: Series, until: string | undefined): Series {
  const { source, dates, values, lines, warnings } = series;
  const days = dates.map(dayOfIso);
  const last = days.length - 1;
  const end = Math.max(days[last], until ? dayOfIso(until) : Number.NEGATIVE_INFINITY);
  requireWithin(source, "rows", end - days[0]);
  const inForce = days.flatMap((day, at) => Array<number>((days[at + 1] ?? end + 1) - day).fill(at));
  const after =
    end > days[last]
      ? ` The last, ${values[last]} from ${dates[last]}, is taken to hold for as long as it is needed.`
      : "";
  return {
    ...series,
    frequency: "daily",
    dates: inForce.map((_, count) => isoDate(days[0] + count)),
    values: inForce.map((at) => values[at]),
    lines: inForce.map((at) => lines[at]),
    warnings: [
      ...warnings,
      `${source} has irregular dates, so each rate is taken to hold until the next.${after}`,
    ],
  };
}

/** Quarters such as September to November, each as the calendar quarter that has two of its three months. */
function inCalendarQuarters(series: Series): Series {
  const { source, dates, warnings, estimates, projections } = series;
  const moved = (date: string): string => isoDate(firstDayOf(3 * Math.round(monthOf(dayOfIso(date)) / 3)));
  if (moved(dates[0]) === dates[0]) return series;
  const [own, taken] = [dates[0], moved(dates[0])].map((date) => monthNames[monthOf(dayOfIso(date)) % 12]);
  const warning = `${source} has quarters of its own. That from ${own} stands for the calendar quarter from ${taken}, and so on.`;
  return {
    ...series,
    dates: dates.map(moved),
    estimates: estimates?.map(moved),
    projections: projections?.map(moved),
    warnings: [...warnings, warning],
  };
}

/**
 * A series in a form that `periodValues` can average. Only a rate may have irregular dates, and its last value
 * holds `until` a later date, if one is given.
 */
export function onCalendar(
  series: Series,
  { isRate, until }: { isRate?: boolean; until?: string } = {},
): Series {
  const { source, frequency } = series;
  if (frequency !== "irregular") return frequency === "quarterly" ? inCalendarQuarters(series) : series;
  if (isRate) return heldDaily(series, until);
  throw inputError(
    `${source} has irregular dates, which only a rate may have. Give a daily, weekly, monthly, quarterly or annual series.`,
  );
}
