import { results, toCsv } from "@carryover/tables";
import { afterEach, expect, test, vi } from "vitest";
import { exhibitById, figures, renderSvg } from "../src/index.ts";
import { jittered, linearYield, synthetic, textsOf } from "./synthetic-results.ts";

const specOf = (id) => exhibitById(figures, id).build(synthetic);
const wordsOf = async (id) => textsOf(await renderSvg(specOf(id)));

afterEach(() => vi.restoreAllMocks());

test.each(figures)("$id draws from just the results that it names, without a warning", async (figure) => {
  const warn = vi.spyOn(console, "warn");
  const tables = synthetic.filter(({ name }) => figure.reads.some((read) => read.name === name));
  const svg = await renderSvg(figure.build(tables));
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  expect(textsOf(svg).filter((text) => /(^|\s)-\d|…/.test(text))).toEqual([]);
  expect(JSON.stringify(figure.build(tables))).toContain('"tooltip"');
  expect(warn).not.toHaveBeenCalled();
  for (const { name: missing } of figure.reads) {
    expect(() => figure.build(tables.filter(({ name }) => name !== missing))).toThrow(missing);
  }
});

test.each(figures)("$id ignores the last bits of its input", (figure) => {
  const [low, high] = [-1, 1].map((direction) => jittered(synthetic, direction));
  expect(JSON.stringify(figure.build(low))).toBe(JSON.stringify(figure.build(high)));
  expect(toCsv(figure.data(low))).toBe(toCsv(figure.data(high)));
});

test("labels come from the data", async () => {
  expect(await wordsOf("figure-1")).toEqual(
    expect.arrayContaining(["Estimation sample, 2000Q2–2001Q3", "Outside the sample"]),
  );
  expect(await wordsOf("figure-2")).toEqual(
    expect.arrayContaining(["x* = 2.5", "p̄ = 1", "Stock-out", "Storage", "Disposal"]),
  );
  expect(await wordsOf("figure-4")).toEqual(expect.arrayContaining(["Depreciation δ", "0.015", "−0.07"]));
  expect(await wordsOf("figure-precise")).toContain("Paper preset, 108 bp");
});

test("a figure's data holds its own rows only, and each curve once", () => {
  const rows = results.responses.rows([exhibitById(figures, "figure-5").data(synthetic)]);
  expect(new Set(rows.map((row) => row.varied))).toEqual(new Set(["availability"]));
  expect(exhibitById(figures, "figure-precise").data(synthetic).values[0]).toHaveLength(4 * 9);
});

test("the central case is the heaviest line and the only solid one", async () => {
  const lines = (await renderSvg(specOf("figure-6"))).match(/<g class="mark-line[^>]*><path [^>]*>/g);
  const solid = lines.filter((line) => !line.includes("dasharray"));
  expect(lines).toHaveLength(6);
  expect(solid).toHaveLength(3);
  expect(lines.filter((line) => line.includes('stroke-width="2.2"'))).toEqual(solid);
});

test("contour lines lie on their levels, and the lowest band fills the panel", () => {
  const [bands, lines] = specOf("figure-3").vconcat[0].hconcat[0].layer.map((layer) => layer.data.values);
  expect(new Set(lines.map(({ level }) => level))).toEqual(new Set([-0.02, -0.01, 0]));
  for (const { x, y, level } of lines) expect(linearYield(y, x)).toBeCloseTo(level, 4);
  const corners = bands.filter(({ level }) => level === bands[0].level).map(({ x, y }) => `${x} ${y}`);
  expect(corners).toEqual(expect.arrayContaining(["0.001 0.9", "0.001 1.15", "0.081 0.9", "0.081 1.15"]));
});

test("an unknown id lists the known ones", () => {
  expect(() => exhibitById(figures, "figure-7")).toThrow(/"figure-7".*figure-1, figure-2/);
});
