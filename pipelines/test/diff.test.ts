import { results } from "@carryover/tables";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compareResults } from "../update/diff/compare.ts";
import { rowKeys } from "../update/diff/row-keys.ts";

const stored = (tables) =>
  new Map(Object.entries(tables).map(([name, rows]) => [name, { columns: Object.keys(rows[0]), rows }]));
const tablesOf = (before, after, tolerance = 0) =>
  compareResults(stored(before), stored(after), tolerance).tables;
const rates = (...values) => ({
  real_rate: values.map((real_rate, at) => ({ quarter: `200${at}Q1`, real_rate })),
});

test("rows are paired by key in any order, and the counts and the largest change are those of a plain count", () => {
  const value = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.constantFrom(null, Number.NaN, Infinity, -Infinity),
  );
  const series = fc.uniqueArray(fc.tuple(fc.nat(9), value), { selector: ([key]) => key, minLength: 1 });
  const property = fc.property(series, series, fc.constantFrom("real_rate", "mine"), (one, other, name) => {
    const table = (rows) => ({ [name]: rows.map(([key, real_rate]) => ({ quarter: `q${key}`, real_rate })) });
    const [old, fresh] = [new Map(one), new Map(other)];
    const keys = [...new Set([...old.keys(), ...fresh.keys()])].filter(
      (key) => !Object.is(old.get(key), fresh.get(key)),
    );
    const sizes = keys
      .filter((key) => Number.isFinite(old.get(key)) && Number.isFinite(fresh.get(key)))
      .map((key) => Math.abs(old.get(key) - fresh.get(key)));
    const expected = {
      changedRows: keys.length,
      addedRows: keys.filter((key) => !old.has(key)).length,
      removedRows: keys.filter((key) => !fresh.has(key)).length,
      largestChange: Math.max(0, ...sizes),
    };
    expect(tablesOf(table(one), table(other))).toMatchObject(keys.length > 0 ? [expected] : []);
    expect(tablesOf(table(one), table(one.toReversed()))).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

test("the tolerance hides rounding, and never a number that is lost", () => {
  expect(tablesOf(rates(0, 1e6), rates(1e-9, 1e6 + 1e-3), 1e-8)).toEqual([]);
  expect(tablesOf(rates(0, 1e6), rates(1e-7, 1e6 + 1e-1), 1e-8)).toMatchObject([{ changedRows: 2 }]);
  expect(tablesOf(rates(1, 2), rates(1, Number.NaN), 1)).toMatchObject([
    { largestChange: 0, largest: { row: "2001Q1", column: "real_rate", before: 2, after: Number.NaN } },
  ]);
});

test("added and removed tables and columns are named, largest change first", () => {
  const before = {
    ...rates(1),
    gone: [{ x: 1 }, { x: 1 }],
    wider: [{ id: "a", old: 1 }],
    mit_shock: [{ quarter: 0, price: 1 }],
  };
  const after = {
    ...rates(2),
    come: [{ x: 1 }],
    wider: [{ id: "a", fresh: 1 }],
    mit_shock: [{ quarter: 0, price: -4 }],
  };
  expect(tablesOf(before, after)).toMatchObject([
    { name: "mit_shock", largestChange: 5 },
    { name: "real_rate", largestChange: 1 },
    { name: "gone", status: "removed", changedRows: 2, removedRows: 2 },
    { name: "come", status: "added", changedRows: 1, addedRows: 1 },
    { name: "wider", status: "changed", changedRows: 0, addedColumns: ["fresh"], removedColumns: ["old"] },
  ]);
});

test("a curve whose points move is altered, and a sweep that grows gains only its new cells", () => {
  const curve = (...points) => ({ equilibrium_rules: points.map((availability) => ({ availability })) });
  expect(tablesOf(curve(1, 2), curve(1, 2.5))).toMatchObject([
    { changedRows: 1, addedRows: 0, largest: { row: "point 2" } },
  ]);
  const sweep = (...costs) => ({
    sweep: costs.map((cost, cell) => ({ cell, cost, status: "ok", mean: 2 * cost })),
  });
  expect(tablesOf(sweep(1, 2), sweep(0, 1, 2))).toMatchObject([{ changedRows: 1, addedRows: 1 }]);
});

test("every table of results has a key, made of its own columns", () => {
  for (const { name, columns } of Object.values(results).filter((schema) => "columns" in schema)) {
    if (name === "stage_graph") continue;
    expect(
      columns.map((column) => column.name),
      name,
    ).toEqual(expect.arrayContaining(rowKeys.get(name) ?? ["a key"]));
  }
});
