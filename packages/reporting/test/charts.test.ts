import { parse, View } from "vega";
import { compile } from "vega-lite";
import { expect, test, vi } from "vitest";
import { barChart, histogram, lineChart, renderSvg } from "../src/index.ts";
import { tableOf, textsOf } from "./synthetic-results.ts";

const verticesOf = (spec) => spec.vconcat[0].data.values;
const barsOf = (spec) => spec.vconcat[0].layer[0].data.values;

async function tooltipsOf(spec) {
  const view = await new View(parse(compile(spec).spec), { renderer: "none" }).runAsync();
  const within = (item) => [item.tooltip ?? [], ...(item.items ?? []).map(within)].flat();
  return within(view.scenegraph().root);
}

test.each([
  'a\\" + datum.x + "',
  "<b>&'</svg>",
  "$& 0.123456",
  "storage.depreciation",
  "a[0]",
  "constructor",
  "__proto__",
])("%s stays text as a column, a title and a series", async (name) => {
  const warn = vi.spyOn(console, "warn");
  const table = tableOf({ [name]: [1, 2], x: [0, 0], label: [name, "other"] });
  const lines = lineChart(table, {
    title: name,
    x: "x",
    y: [{ column: name, heading: name }],
    series: { column: "label", title: name },
  });
  expect(textsOf(await renderSvg(lines)).filter((text) => text === name)).toHaveLength(5);
  expect((await tooltipsOf(lines))[0].split(name)).toHaveLength(4);
  expect(textsOf(await renderSvg(barChart(table, { x: "label", y: name })))).toContain(name);
  expect(warn).not.toHaveBeenCalled();
});

test("a decimal year has no comma on its axis, and its period's name in a tooltip", async () => {
  const table = tableOf({ year: [1990, 1992.25], quarter: ["1990Q1", "1992Q2"], price: [3, 4] });
  const spec = lineChart(table, { x: "year", y: ["price"], period: "quarter" });
  expect(textsOf(await renderSvg(spec))).toContain("1991");
  expect(await tooltipsOf(spec)).toEqual(["1990Q1\nprice: 3", "1992Q2\nprice: 4"]);
});

test("numeric series are ordered by value, and labelled with enough digits to differ", () => {
  const table = tableOf({ x: [0, 0, 0, 0], y: [1, 2, 3, 4], by: [10, -0.5, 1.00001, 1.00002] });
  const labels = verticesOf(lineChart(table, { x: "x", y: ["y"], series: "by" })).map(({ series }) => series);
  expect(labels).toEqual(["−0.5", "1.00001", "1.00002", "10"]);
});

test("a value that is missing or not finite leaves a gap", async () => {
  const table = tableOf({ x: [0, 1, 2, 3, 4, 5], y: [1, 2, null, Number.POSITIVE_INFINITY, 3, 4] });
  const svg = await renderSvg(lineChart(table, { x: "x", y: ["y"] }));
  expect(/class="mark-line[^>]*><path d="([^"]*)"/.exec(svg)[1].match(/M/g)).toHaveLength(2);
});

test("tiny values and small changes in large ones survive rounding", () => {
  const table = tableOf({ x: [0, 1], tiny: [1e-15, 2e-15], large: [1e6 + 0.25, 1e6 + 0.5] });
  const [first, second] = verticesOf(lineChart(table, { x: "x", y: ["tiny", "large"] }));
  expect([first.y0, second.y0, first.y1, second.y1]).toEqual([1e-15, 2e-15, 1e6 + 0.25, 1e6 + 0.5]);
});

test("a long line is thinned, and keeps its spikes", () => {
  const x = Array.from({ length: 50_000 }, (_, index) => index);
  const table = tableOf({ x, y: x.map((index) => (index === 12_345 ? 9 : Math.sin(index))) });
  const vertices = verticesOf(lineChart(table, { x: "x", y: ["y"] }));
  expect(vertices.length).toBeLessThan(2100);
  expect(vertices).toContainEqual({ series: "", x: 12_345, y0: 9 });
});

test("a histogram gives the weighted share of each bin", () => {
  const table = tableOf({ price: [0, 1, 4, null], mass: [1, 2, 1, 5] });
  const bars = barsOf(histogram(table, { x: "price", weight: "mass", bins: 2 }));
  expect(bars.map(({ x, y }) => [x, y])).toEqual([
    [1, 75],
    [3, 25],
  ]);
  expect(barsOf(histogram(tableOf({ price: [2, 2] }), { x: "price" }))).toMatchObject([{ x: 2, y: 100 }]);
});

test("a chart that cannot be drawn says why", () => {
  const table = tableOf({ x: [1], name: ["a"] });
  expect(() => lineChart(table, { x: "z", y: ["x"] })).toThrow(/no column "z".*x, name/);
  expect(() => lineChart(table, { x: "x", y: ["name"] })).toThrow(/does not hold numbers/);
  expect(() => lineChart(tableOf({ x: [] }), { x: "x", y: ["x"] })).toThrow(/nothing to draw/);
  expect(() => histogram(table, { x: "x", bins: 0 })).toThrow(/from 1 to 1,000/);
});
