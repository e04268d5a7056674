// The month in which a table's years start.
import { monthNumber, monthRangesIn, type Period } from "../cells/period-text.ts";
import type { Table } from "../layout/tables.ts";
import { groupBy, remembered, type Sheet } from "../sheet.ts";
import { notesOf } from "./notes.ts";

/** A year's label, and a part of that year. */
export type Part = [label: string, period: Period];

/** The month that the periods themselves state: `MY Sep-Aug` or `Q2 Dec-Feb` makes it September. */
export function statedStart(parts: Part[]): number | undefined {
  const starts = parts.flatMap(([, { span, month, quarter }]) =>
    month && (quarter || span === "annual") ? ((month + 14 - 3 * (quarter ?? 1)) % 12) + 1 : [],
  );
  return new Set(starts).size === 1 ? starts[0] : undefined;
}

/**
 * The month that the order of the periods shows: September if those under one label run September … December,
 * January … August, in either direction. An order that fits the calendar year shows nothing.
 */
export function startByOrder(parts: Part[]): number | undefined {
  const within = parts.filter(([, { span }]) => span !== "annual");
  const years = [...groupBy(within, ([label]) => label).values()].map((year) => {
    const periods = year.map(([, period]) => period);
    const months = periods.filter(({ span }) => span !== "quarterly");
    const finest = months.length > 0 ? months : periods;
    return [...new Set(finest.map(({ quarter = 1, month = 3 * quarter - 2 }) => month))];
  });
  const fits = (start: number): boolean =>
    years.every((months) => {
      const since = months.map((month) => (month - start + 12) % 12);
      return new Set(since.slice(1).map((count, at) => count > since[at])).size < 2;
    });
  return fits(1) ? undefined : [...new Set(years.flat())].find(fits);
}

function yearsIn(texts: string[]): { written: string; month: number }[] {
  return texts.flatMap((text) => {
    const [, name = ""] = /\byears? (?:beginning|starting) (?:on |in )?(?:1 )?(\p{L}+)/iu.exec(text) ?? [];
    const month = monthNumber(name);
    return month
      ? { written: `from ${name}`, month }
      : monthRangesIn(text).filter(({ span }) => span === "annual");
  });
}

const yearsInNotes = remembered((sheet: Sheet) => {
  const byMonth = groupBy(yearsIn(notesOf(sheet)), ({ month }) => month);
  return [...byMonth.values()].map(([first]) => first);
});

/** The different years, such as "September-August", that the headings of the dates name or else the titles and footnotes. */
export const notedYears: (table: Table) => { written: string; month: number }[] = remembered(
  ({ dates, sheet }: Table) => {
    const headed = yearsIn(dates.map(({ heading }) => heading.slice(0, 300)));
    return headed.length > 0 ? headed.slice(0, 1) : yearsInNotes(sheet);
  },
);
