import { defineTable, displayText, toCsv, toText } from "@carryover/tables";
import { expect, test } from "vitest";

const prices = defineTable("prices", "Prices.", { name: ["text", "Name"], price: ["float?", "Price"] });
const rows = [
  { name: 'Coffee, "robusta"', price: -1.23456789 },
  { name: "=1+1", price: null },
  { name: "-0.06", price: 2 },
];

test("rows come back from the tables of their own layout only", () => {
  const other = defineTable("other", "Other.", { name: ["text", "Name"] }).fromRows([{ name: "tea" }]);
  expect(prices.rows([prices.fromRows(rows), other, prices.fromRows(rows)])).toEqual([...rows, ...rows]);
});

test("CSV quotes text and disarms formulas, and leaves numbers alone", () => {
  expect(toCsv(prices.fromRows(rows))).toBe(
    `name,price\n"Coffee, ""robusta""",-1.23456789\n'=1+1,\n-0.06,2\n`,
  );
});

test("terminal text is aligned and holds no control character", () => {
  const table = prices.fromColumns({ name: ["\u001b[2J"], price: [1.23456789] });
  expect(toText(table, 3)).toBe("name     price\n-------  -----\n\\x1b[2J   1.23\n");
});

test("in a terminal, a group's label stands over its columns, and widens them if it must", () => {
  const groups = [
    { label: "", span: 1 },
    { label: "A long label", span: 2 },
    { label: "B", span: 1 },
  ];
  expect(
    displayText({ groups, header: ["n", "a", "b", "c"], rows: [["x", "1", "2", "3"]] }).split("\n"),
  ).toEqual(["   A long label  B", "n          a  b  c", "-  ---------  -  -", "x          1  2  3", ""]);
});
