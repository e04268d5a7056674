import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { exhibitById, figures, lineChart, renderFigure, renderSvg } from "../src/index.ts";
import { synthetic, tableOf } from "./synthetic-results.ts";

const [clipped, other] = ["figure-2", "figure-isoelastic"].map((id) =>
  exhibitById(figures, id).build(synthetic),
);
const widthOf = (svg) => Number(/ width="(\d+)"/.exec(svg)[1]);

test("the bytes do not depend on what was drawn before, or at the same time", async () => {
  const alone = await renderFigure(clipped);
  const [, together] = await Promise.all([renderFigure(other), renderFigure(clipped)]);
  expect(alone.svg).toContain("clip-path");
  for (const [format, contents] of Object.entries(alone)) {
    expect(Buffer.from(together[format]).equals(Buffer.from(contents)), format).toBe(true);
  }
});

test("two figures in one page share no definition, and each finds its own", async () => {
  const svgs = await Promise.all([clipped, other].map(renderSvg));
  const ids = svgs.map((svg) => [...svg.matchAll(/ id="([^"]+)"/g)].map(([, id]) => id));
  expect(new Set(ids.flat()).size).toBe(ids.flat().length);
  for (const [, id] of svgs[0].matchAll(/url\(#([^)]+)\)/g)) expect(ids[0]).toContain(id);
  expect(svgs[0]).not.toMatch(/ (d|transform)="[^"]*\.\d{3}/);
});

test("the PNG has 300 dots to the inch, and says so", async () => {
  const { svg, png } = await renderFigure(other, ["svg", "png"]);
  const bytes = Buffer.from(png);
  expect(Math.abs(bytes.readUInt32BE(16) - (widthOf(svg) * 300) / 96)).toBeLessThan(1);
  expect(Math.round(bytes.readUInt32BE(bytes.indexOf("pHYs") + 4) * 0.0254)).toBe(300);
});

test("the PDF is vector, embeds its font and keeps Greek, minus signs and the bar of p̄", async () => {
  const pdf = Buffer.from((await renderFigure(clipped, ["pdf"])).pdf).toString("latin1");
  expect(pdf).toContain("/FontFile2");
  expect(pdf).not.toMatch(/Helvetica|\/Subtype \/Image/);
  const streams = [...pdf.matchAll(/>>\nstream\n(.*?)\nendstream/gs)].map(([, stream]) =>
    inflateSync(Buffer.from(stream, "latin1")).toString("latin1"),
  );
  const characters = streams.find((stream) => stream.includes("begincmap"));
  for (const code of ["03b4", "2212", "00af"]) expect(characters).toContain(`<${code}>`);
});

test("layout uses the font's own widths", async () => {
  const startOfSecondEntry = async (label) => {
    const table = tableOf({ x: [0, 0], y: [1, 2], name: [label, "second"] });
    const svg = await renderSvg(lineChart(table, { x: "x", y: ["y"], series: "name" }));
    const before = svg.slice(0, svg.indexOf(">second<"));
    return Number([...before.matchAll(/<g transform="translate\(([\d.]+),/g)].at(-1)[1]);
  };
  expect(await startOfSecondEntry("WWWWWWWWWW")).toBeGreaterThan(
    (await startOfSecondEntry("iiiiiiiiii")) + 50,
  );
});

test("a failure inside Vega is an error, never half a figure", async () => {
  const spec = { data: { values: [{}] }, transform: [{ calculate: "datum.a.b", as: "c" }], mark: "point" };
  await expect(renderSvg(spec)).rejects.toThrow(/undefined/);
});
