// Two kinds of series do not fall into the calendar's periods as they stand.
import { inputError } from "@carryover/errors";
import { dayOfIso, firstDayOf, isoDate, monthNames, monthOf } from "./calendar.ts";
import type { Series } from "./series.ts";
import { held } from "./steps.ts";

/** A rate that is dated by its changes, with the last one held `until` a later date. */
function inSteps(series: Series, until = ""): Series {
  const { source, dates, values, warnings } = series;
  const last = dates[dates.length - 1];
  const after =
    until > last ? ` The last, ${values.at(-1)} from ${last}, holds to the end of the sample.` : "";
  const warning = `${source} has irregular dates, so each rate is taken to hold until the next.${after}`;
  return { ...held(series, dayOfIso(after ? until : last)), warnings: [...warnings, warning] };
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
  if (isRate) return inSteps(series, until);
  throw inputError(
    `${source} has irregular dates, which only a rate may have. Give a daily, weekly, monthly, quarterly or annual series.`,
  );
}
