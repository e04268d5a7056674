import { utils, write } from "@e965/xlsx";
import { expect } from "vitest";
import { readSeries } from "../src/index.ts";

export const bytesOf = (text) => new TextEncoder().encode(text);

export const read = (contents, options) =>
  readSeries(typeof contents === "string" ? bytesOf(contents) : contents, "rates.csv", options);

export const csv = (rows, heading = "date,value") =>
  [heading, ...rows.map((row) => row.join(","))].join("\n");

const wave = (at) => (3 + ((at * 37) % 101) / 100).toFixed(2);

/** [date, value] for every `step` days, without weekends unless asked. */
export function days(from, to, { step = 1, weekends = false, value = wave } = {}) {
  const rows = [];
  for (const day = new Date(from); day <= new Date(to); day.setUTCDate(day.getUTCDate() + step)) {
    if (weekends || day.getUTCDay() % 6 !== 0)
      rows.push([day.toISOString().slice(0, 10), value(rows.length)]);
  }
  return rows;
}

/** [date, value] for `count` months, or every `step`th. */
export const months = (year, count, value = wave, step = 1) =>
  Array.from({ length: count }, (_, at) => [
    new Date(Date.UTC(year, at * step)).toISOString().slice(0, 10),
    value(at),
  ]);

export const contentOf = ({ frequency, dates, values }) => ({ frequency, dates, values });

export const expected = (frequency, rows) => ({
  frequency,
  dates: rows.map(([date]) => date),
  values: rows.map(([, value]) => Number(value)),
});

export const refusal = (pattern) => ({ exitCode: 2, message: expect.stringMatching(pattern) });

export const short = (month) => "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ")[month - 1];

export function workbook(sheets, { bookType = "xlsx", date1904 = false, merges = [] } = {}) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(
      book,
      { ...utils.aoa_to_sheet(rows), "!merges": merges.map(utils.decode_range) },
      name,
    );
  book.Workbook = { WBProps: { date1904 } };
  return write(book, { type: "buffer", bookType, compression: true });
}
