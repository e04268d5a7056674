import fc from "fast-check";
import { expect, test } from "vitest";
import { inspectFile } from "../src/index.ts";
import { forms, layoutNames, tableOf, write, writeTable } from "./layout-writer.ts";

test("in any layout, locale and form of date, a series is read exactly, or its open decimal mark is warned of", async () => {
  const outcomes = { exact: 0, warned: 0 };
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(forms, async (form) => {
      // Whole thousands with points, between commas, are byte for byte an ordinary file with three decimals.
      fc.pre(!(String(form.locale) === ",,,,." && form.decimals === 0 && form.level > 1000));
      const { bytes, ...truth } = write(form);
      const where = form.layout.endsWith("beside years") ? [`frequency=${form.frequency}`] : [];
      const read = async (decimal) =>
        (await inspectFile(bytes, "f", { column: "Corn", where, decimal })).chosen;
      const first = await read();
      const isOpen = first.warnings.some((text) => text.includes("decimal mark"));
      const { frequency, dates, values } = isOpen
        ? await read(form.locale[1] === "," ? "comma" : "point")
        : first;
      expect({ frequency, dates, values }).toEqual(truth);
      seen.add(form.layout);
      outcomes[isOpen ? "warned" : "exact"]++;
    }),
    { seed: 1, numRuns: 400 },
  );
  expect([...seen].sort()).toEqual(layoutNames.toSorted());
  // A reader that warned of everything would pass the above.
  expect(outcomes.warned).toBeLessThan(outcomes.exact / 10);
});

/** Cells that break a layout, or that are nearly dates, periods and numbers. */
const strays = [
  ...",2007/08,05/06,99/00,2015/16 Proj.,1999,0,-1,13,1e999,412'6,4.1-5.3,2000-02-30,1/2/62,#REF!,:,Est.".split(
    ",",
  ),
  ...'Q1 Sep-Nov,MY,FIRST OF MAR,31 Feb,Jul,Q4,Year,Date,Unit,Flag,forecast month,Price,(,",constructor'.split(
    ",",
  ),
  "9".repeat(400),
  "1/ ".repeat(200),
];

/** Each changes the rows of a table at a row and a column. */
const damages = [
  (rows, r, c, cell) => rows.with(r, rows[r].toSpliced(c, 1, cell)),
  (rows, r, c, cell) => rows.with(r, rows[r].toSpliced(c, 0, cell)),
  (rows, r, c) => rows.with(r, rows[r].toSpliced(c, 1)),
  (rows, r, c) => rows.with(r, rows[r].slice(0, c)),
  (rows, r, c, cell) => rows.map((row, at) => (at < r ? row : row.toSpliced(c, 1, cell))),
  (rows, _, c) => rows.map((row) => row.toSpliced(c, 1)),
  (rows, r, _, cell) => rows.toSpliced(r, 0, [cell]),
  (rows, r) => [...rows, ...rows.slice(0, r)],
  (rows, r) => (rows.length > 1 ? rows.toSpliced(r, 1) : rows),
  (rows, r) => rows.slice(0, r + 1),
  (rows) => rows[0].map((_, c) => rows.map((row) => row[c] ?? "")).concat([[""]]),
];

test("damaged at random, such a file gives sound series or a clear error", { tags: "slow" }, async () => {
  // Most of a layout is in its first rows and columns, so half of the damage falls there.
  const place = fc.oneof(fc.nat(3), fc.nat(200));
  const edits = fc.array(fc.tuple(fc.nat(damages.length - 1), place, place, fc.constantFrom(...strays)), {
    minLength: 1,
    maxLength: 4,
  });
  const selections = fc.constantFrom({}, { column: "Corn" }, { column: "Corn", where: ["frequency=annual"] });
  const outcomes = { read: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(forms, edits, selections, async (form, changes, selection) => {
      const rows = changes.reduce((rows, [kind, r, c, cell]) => {
        const row = r % rows.length;
        return damages[kind](rows, row, c % (rows[row].length + 1), cell);
      }, tableOf(form).rows);
      const locale = form.locale === "workbook" ? [",", ".", ""] : form.locale;
      const outcome = await inspectFile(writeTable(rows, locale), "f.csv", selection).catch((error) => error);
      const messages = outcome instanceof Error ? [outcome.message] : outcome.warnings;
      for (const message of messages) expect(message).not.toMatch(/undefined|NaN|\[object/);
      if (outcome instanceof Error)
        expect(outcome).toMatchObject({ exitCode: 2, message: expect.stringContaining("f.csv") });
      if (outcome.chosen) {
        const { dates, values } = outcome.chosen;
        expect(
          dates.every((date, at) => /^\d{4}-\d\d-\d\d$/.test(date) && date > (dates[at - 1] ?? "")),
        ).toBe(true);
        expect(values.filter(Number.isFinite)).toHaveLength(dates.length);
      }
      outcomes[outcome instanceof Error ? "refused" : "read"]++;
    }),
    { seed: 3, numRuns: 400 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
});
