import { results, toCsv } from "@carryover/tables";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exhibitById, latexText, renderTablePdf, resultTables, toLatex, toMarkdown } from "../src/index.ts";
import { estimate, jittered, synthetic, tableOf } from "./synthetic-results.ts";

const built = (id, tables = synthetic) => exhibitById(resultTables, id).build(tables);
const formats = (table) => [toMarkdown(table), toCsv(table.data), toLatex(table)];

test.each(resultTables)("$id is rectangular, maps every symbol and ignores last bits", ({ build, reads }) => {
  const tables = synthetic.filter(({ name }) => reads.some((read) => read.name === name));
  const table = build(tables);
  for (const { header, rows, groups } of table.panels) {
    for (const row of rows) expect(row).toHaveLength(header.length);
    if (groups) expect(groups.reduce((sum, { span }) => sum + span, 0)).toBe(header.length);
  }
  expect(toLatex(table)).toMatch(/^[ -~\n]+$/);
  expect(formats(table).join()).not.toMatch(/U\+|NaN|undefined/);
  expect(formats(build(jittered(tables, 1)))).toEqual(formats(build(jittered(tables, -1))));
});

test("Table E.1 has the paper's layout, whatever the order of its rows", () => {
  const table = built("table-e1");
  expect(toMarkdown(table)).toContain("| Precision | K = 100, N = 7 | K = 100, N = 51 | K = 1,000, N = 7 |");
  expect(toMarkdown(table)).toContain("| max | −3.13 | −3.50 | −5.00 |");
  expect(table.panels[1].groups.map(({ label }) => label)).toEqual(["", "λ = −0.03", "λ = −0.15"]);
  expect(toLatex(table)).toContain("\\cmidrule(lr){2-3}\\cmidrule(lr){4-4}");
});

test("the paper's estimate appears only when the baseline differs from it", () => {
  expect(toCsv(built("estimates").data)).not.toContain("paper");
  const tables = [
    results.estimates.fromRows([estimate("baseline"), estimate("paper", 1.01)]),
    ...synthetic.filter(({ name }) => name !== "estimates"),
  ];
  expect(built("estimates", tables).panels[0].rows[0].slice(1)).toEqual([
    "1.0050",
    "0.0110",
    "1.0100",
    "0.0110",
  ]);
});

test("derived numbers are computed from the results", () => {
  expect(toCsv(built("constant-rate").data)).toContain("paper,cv,0.24,0.25,0.01\n");
  expect(toCsv(built("robustness").data).trim().split("\n").slice(1)).toEqual([
    "baseline,2000Q2,2001Q3,1.005,0.9,0.03,0.0005,-1,-2,5",
    "lagged,2000Q2,2001Q3,1.002,0.9,0.03,0.0005,-2,-4,5",
  ]);
});

test("text in a cell stays text", () => {
  const panels = [{ header: ["a|b"], rows: [["[x] <i>\n50% \\input{y}"]] }];
  const table = { title: "T", panels, notes: [], data: tableOf({}) };
  expect(toMarkdown(table)).toBe("# T\n\n| a\\|b |\n| :-- |\n| \\[x\\] \\<i\\> 50% \\\\input{y} |\n");
  expect(toLatex(table)).toContain("{[}x{]} $<$i$>$ 50\\% $\\backslash$input\\{y\\} \\\\");
  expect(latexText("δ ≤ 10⁻⁵, p̄, café")).toBe("$\\delta$ $\\le$ 10$^{-5}$, $\\bar p$, caf\\'{e}");
});

test("any text becomes balanced ASCII LaTeX", () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: "binary" }));
  const property = fc.property(text, (input) => {
    const bare = latexText(input).replace(/\\[#$%&_{}]|\$[_^]\{[-\d]+\}\$|\\\^/g, "");
    expect(bare).toMatch(/^[ -~]*$/);
    expect(bare).not.toMatch(/[#%&_^]/);
    expect(bare.split("{").length).toBe(bare.split("}").length);
    expect(bare.split("$").length % 2).toBe(1);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("an estimate that was not solved stays out of the robustness table", () => {
  const tables = [...synthetic, results.estimates.fromRows([estimate("all-2022", 1.02)])];
  expect(formats(built("robustness", tables))).toEqual(formats(built("robustness")));
});

test("a table's PDF is stable, and grows with its notes", async () => {
  const table = built("table-e1");
  const sizeOf = (pdf) =>
    /MediaBox \[0 0 (\S+) (\S+)\]/.exec(Buffer.from(pdf).toString()).slice(1).map(Number);
  const pdf = await renderTablePdf(table);
  expect(await renderTablePdf(table)).toEqual(pdf);
  const [width, height] = sizeOf(await renderTablePdf({ ...table, notes: ["</text> & so on ".repeat(99)] }));
  expect(width).toBe(sizeOf(pdf)[0]);
  expect(height).toBeGreaterThan(sizeOf(pdf)[1]);
});
