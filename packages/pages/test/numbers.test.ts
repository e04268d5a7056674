import { expect, test } from "vitest";
import { latexMacros, queryNumbers, reportNumbers } from "../src/index.ts";

/** The numbers from a database that gives these rows to every query. */
const answered = (...rows) => queryNumbers(async () => rows);
const named = (table, name) => reportNumbers.rows([table]).find((row) => row.name === name);

test("each number has its own places, and keeps its full value", async () => {
  const table = await answered({ value: -1.23456 });
  expect(named(table, "PriceImpact")).toMatchObject({ value: -1.23456, shown: "−1.23" });
  expect(named(table, "RateMean").shown).toBe("−1.2346");
  expect(latexMacros(table)).toContain("\\newcommand{\\coPriceImpact}{\\ensuremath{-1.23}}%");
});

test("every name is a LaTeX command, and the file is ASCII", async () => {
  const table = await answered({ value: 100_000 });
  for (const { name } of reportNumbers.rows([table])) expect(name).toMatch(/^[A-Z][A-Za-z]+$/);
  expect(latexMacros(table)).toMatch(/^[ -~\n]+$/);
  expect(latexMacros(table)).toContain("{\\coPaths}{\\ensuremath{100{,}000}}");
});

test.each([1.125, -0.5, 0, 108])("the macros ignore the last bits of %d", async (value) => {
  const [below, above] = await Promise.all([-1e-15, 1e-15].map((step) => answered({ value: value + step })));
  expect(latexMacros(below)).toBe(latexMacros(above));
});

test.each([[[]], [[{ value: null }]], [[{ value: Number.NaN }]]])(
  "a missing result defines no macro: %j",
  async (rows) => {
    const macros = latexMacros(await answered(...rows));
    expect(macros).toContain("% \\coLatestImpact has no value in this run.");
    expect(macros).not.toContain("\\newcommand");
  },
);

test("text stays text in a macro", async () => {
  expect(latexMacros(await answered({ value: "}\\input{x}%\n" }))).toContain(
    "{\\coSampleEnd}{\\}$\\backslash$input\\{x\\}\\% }",
  );
});

test("a query with several answers is refused", async () => {
  await expect(answered({ value: 1 }, { value: 2 })).rejects.toThrow("one row at most");
});
