// Parquet stores a period of pandas as a mere count, and a local time in UTC. Only its metadata say so.
import { inputError } from "@carryover/errors";
import type { FileMetaData } from "hyparquet";
import { firstDayOf, isoDate, monthNames } from "../../calendar.ts";
import { quoted } from "../sheet.ts";

/** What the writer of a file noted about one of its columns. */
export interface DateNote {
  /** Of periods, as pandas names it: `M`, `W-SUN`, `Q-NOV`. */
  frequency?: string;
  timeZone?: string;
}

interface PandasColumn {
  field_name: string;
  numpy_type?: string;
  metadata?: { timezone?: string } | null;
}

/** By the column's name: from pandas' metadata or, in files from Polars, R or pyarrow, from Arrow's. */
export async function dateNotes({ key_value_metadata = [] }: FileMetaData): Promise<Map<string, DateNote>> {
  const [pandas, arrow] = ["pandas", "ARROW:schema"].map(
    (name) => key_value_metadata.find(({ key }) => key === name)?.value,
  );
  if (pandas || !arrow) {
    const columns: PandasColumn[] = JSON.parse(pandas ?? "{}").columns ?? [];
    return new Map(
      columns.map(({ field_name, numpy_type = "", metadata }) => [
        field_name,
        { frequency: /^period\[(.*)\]$/.exec(numpy_type)?.[1], timeZone: metadata?.timezone },
      ]),
    );
  }
  return (await import("./arrow-schema.ts")).arrowDateNotes(arrow);
}

const weekdays = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];
const shortMonths = monthNames.map((name) => name.slice(0, 3).toUpperCase());

/** How many of each period make a day. Older versions of pandas write the capitals. */
const perDay = new Map(
  Object.entries({
    D: 1,
    "h H": 24,
    "min T": 1440,
    "s S": 864e2,
    "ms L": 864e5,
    "us U": 864e8,
    "ns N": 864e11,
  }).flatMap(([names, count]) => names.split(" ").map((name) => [name, count])),
);

/** The text for a period of some months, of which the first counts from January of the year 0. */
function monthsText(first: number, months: number): string {
  if (first % months === 0 || (months !== 3 && months !== 12)) return isoDate(firstDayOf(first));
  const year = Math.floor(first / 12);
  const span = `${shortMonths[first % 12]}-${shortMonths[(first + months - 1) % 12]}`;
  return months === 12 ? `${year}/${year + 1} ${span}` : `${year} ${span}`;
}

/** How to write pandas' periods, which it counts from 1970, as dates. A week is dated by its end, as pandas names it. */
export function periodWriter(frequency: string, place: string): (count: number) => string {
  const [, multiple, unit = "", anchor] = /^(\d*)([a-z]+)(?:-(\w+))?$/i.exec(frequency) ?? [];
  const [lastDay, lastMonth] = [weekdays.indexOf(anchor ?? "SUN"), shortMonths.indexOf(anchor ?? "DEC")];
  const [daily, months] = [perDay.get(unit), new Map(Object.entries({ M: 1, Q: 3, Y: 12, A: 12 })).get(unit)];
  if (daily) return (count) => isoDate(Math.floor(count / daily));
  // A year that ends in another month than December is named by its end, so it starts that much sooner.
  if (months && lastMonth >= 0)
    return (count) =>
      monthsText(1970 * 12 + months * count - (11 - lastMonth), months * Number(multiple || 1));
  if (unit === "W" && lastDay >= 0) return (count) => isoDate(7 * count - 4 + lastDay);
  // Business days skip two days after each five, and 1970 began on a Thursday.
  if (unit === "B") return (count) => isoDate(count + 2 * Math.floor((count + 3) / 5));
  throw inputError(
    `${place} holds pandas periods of the frequency ${quoted(frequency)}, which is not known. Convert them with to_timestamp(), and save the file again.`,
  );
}

/** How to write an instant as the date that it has in a time zone, be that a name or an offset such as +05:30. */
export function localDateWriter(timeZone: string, place: string): (instant: Date) => string {
  const [, sign, hours, minutes = "0"] = /^(?:UTC)?([-+])(\d\d):?(\d\d)?$/.exec(timeZone) ?? [];
  if (sign) {
    const offset = Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)) * 60_000;
    return (instant) => isoDate((instant.getTime() + offset) / 864e5);
  }
  try {
    // Sweden writes dates as YYYY-MM-DD.
    return new Intl.DateTimeFormat("sv-SE", { timeZone }).format;
  } catch {
    throw inputError(
      `${place} has the time zone ${quoted(timeZone)}, which is not known. Remove it with tz_localize(None), and save the file again.`,
    );
  }
}
