import type { Series } from "../series.ts";

/** How a download differs from the data that were there. */
export interface Changes {
  /** The number of observations on new dates. */
  new: number;
  revised: { date: string; before: number; after: number }[];
  /** Dates that no longer have a value. */
  removed: string[];
}

export function changesBetween(old: Series | undefined, { dates, values }: Series): Changes {
  const left = new Map(old?.dates.map((date, at) => [date, old.values[at]]));
  const changes: Changes = { new: 0, revised: [], removed: [] };
  for (const [at, date] of dates.entries()) {
    const before = left.get(date);
    if (before === undefined) changes.new++;
    else if (before !== values[at]) changes.revised.push({ date, before, after: values[at] });
    left.delete(date);
  }
  return { ...changes, removed: [...left.keys()] };
}

const lastDate = ({ dates }: Series): string => dates[dates.length - 1];

/** Whether `fresh` starts later, ends sooner, or has fewer observations than `old`. */
export const isShorter = (fresh: Series, old: Series): boolean =>
  fresh.dates.length < old.dates.length || fresh.dates[0] > old.dates[0] || lastDate(fresh) < lastDate(old);

export const extentOf = (series: Series): string =>
  `${series.dates.length} observations from ${series.dates[0]} to ${lastDate(series)}`;
