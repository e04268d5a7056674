import { results } from "@carryover/tables";
import { figureOf, type Layer, type View } from "../charts/spec.ts";
import { colors } from "../charts/theme.ts";
import { hoverPoints, tipTransform } from "../charts/tooltip.ts";
import { general, result } from "../number-text.ts";
import { requireRows } from "../result-rows.ts";
import { extent, magnitude, roundTable, significant } from "../rounding.ts";
import type { Estimate } from "../variants.ts";
import { contourTracer, type Point } from "./contours.ts";
import type { Figure } from "./figure.ts";

const title = "The asymptotic yield κ(M)";
const meanTitle = "Mean μ (gross annual rate)";
const labelledLevels = [-0.02, -0.01, 0];
const panels = {
  sd: {
    axisTitle: "Standard deviation σ (of the gross rate)",
    held: "persistence",
    heading: "Persistence ρ",
  },
  persistence: { axisTitle: "Persistence ρ", held: "sd", heading: "Standard deviation σ" },
} as const;

/** The bounds of about eight equal bands that cover the values. */
function bandEdges(values: number[]): number[] {
  const [low, high] = extent(values);
  const step = [0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5].find((size) => (high - low) / size <= 11) ?? 1;
  const first = Math.floor(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 2 }, (_, band) =>
    significant((first + band) * step),
  );
}

/** Lightness falls evenly with the yield, so the order survives in grey, and stays light enough for black ink. */
function bandColor(share: number): string {
  const stops = [
    [255, 251, 224],
    [173, 220, 200],
    [66, 146, 198],
  ];
  const [from, to] = share < 0.5 ? stops : stops.slice(1);
  const weight = share < 0.5 ? 2 * share : 2 * share - 1;
  return `rgb(${from.map((channel, index) => Math.round(channel + weight * (to[index] - channel))).join(",")})`;
}

/** Round ticks, and both ends of the axis: the yield changes fastest at the very edge. */
function ticksWithEnds([low, high]: number[]): number[] {
  const step = 2 * 10 ** (magnitude(2 * (high - low)) - 1);
  const round = Array.from({ length: Math.ceil(high / step) }, (_, index) => significant(index * step));
  const inner = round.filter((tick) => tick - low > step / 2 && high - tick > step / 2);
  return [low, ...inner, high];
}

const vertices = (paths: Point[][], level: number) =>
  paths.flatMap((path, index) =>
    path.map((point, order) => ({ ...point, level, path: `${level}:${index}`, order })),
  );

function panel(varied: keyof typeof panels, rows: Row[], edges: number[], estimate: Estimate): View {
  const { axisTitle, held, heading } = panels[varied];
  const cells = rows.map((row) => ({ x: row[varied], y: row.mean, value: row.asymptotic_yield }));
  const trace = contourTracer(cells);
  const mark = { x: significant(estimate[varied]), y: significant(estimate.mean), label: "Estimate" };
  const [xDomain, yDomain] = (["x", "y"] as const).map((key) =>
    extent([mark, ...cells].map((cell) => cell[key])),
  );
  const at = { x: { field: "x", type: "quantitative" }, y: { field: "y", type: "quantitative" } } as const;
  const path = { detail: { field: "path" }, order: { field: "order", type: "quantitative" } } as const;
  const lines = labelledLevels.map((level) => ({ level, paths: trace(level).lines }));
  const onRight = mark.x > (xDomain[0] + xDomain[1]) / 2;
  // Levels are labelled in the half of the panel that the estimate leaves free.
  const labelX = xDomain[0] + (onRight ? 0.4 : 0.7) * (xDomain[1] - xDomain[0]);
  const labels = lines.flatMap(({ level, paths }) =>
    paths
      .flat()
      .sort((a, b) => Math.abs(a.x - labelX) - Math.abs(b.x - labelX))
      .slice(0, 1)
      .map((point) => ({ ...point, label: `κ = ${general(level)}` })),
  );
  // The estimate's name goes on the side away from the nearest line.
  const [closest] = lines
    .flatMap(({ paths }) => paths.flat())
    .filter(({ x }) => Math.abs(x - mark.x) < (xDomain[1] - xDomain[0]) / 90)
    .sort((a, b) => Math.abs(a.y - mark.y) - Math.abs(b.y - mark.y));
  const side =
    closest?.y > mark.y ? ({ baseline: "top", dy: 8 } as const) : ({ baseline: "bottom", dy: -7 } as const);
  const bands = edges.slice(0, -1);
  const layer: Layer[] = [
    {
      data: { values: bands.flatMap((level) => vertices(trace(level).regions, level)) },
      mark: { type: "line", interpolate: "linear-closed", strokeWidth: 0 },
      encoding: {
        x: {
          ...at.x,
          scale: { domain: xDomain, nice: false, zero: false },
          axis: { title: axisTitle, values: ticksWithEnds(xDomain), format: ".3~f" },
        },
        y: {
          ...at.y,
          scale: { domain: yDomain, nice: false, zero: false },
          axis: { title: meanTitle, grid: false },
        },
        ...path,
        fill: {
          field: "level",
          type: "quantitative",
          scale: {
            type: "threshold",
            domain: bands.slice(1),
            range: bands.map((_, band) => bandColor(band / Math.max(1, bands.length - 1))),
          },
          legend: {
            type: "gradient",
            title: "κ(M) per quarter",
            gradientLength: 380,
            gradientThickness: 10,
            labelFontSize: 10,
            format: "~f",
          },
        },
      },
    },
    {
      data: { values: lines.flatMap(({ level, paths }) => vertices(paths, level)) },
      mark: { type: "line", color: colors.ink, strokeWidth: 1.1 },
      encoding: { ...at, ...path },
    },
    {
      data: { values: labels },
      mark: { type: "text", align: "right", baseline: "bottom", dy: -2, dx: -2 },
      encoding: { ...at, text: { field: "label" } },
    },
    {
      data: { values: cells },
      ...hoverPoints("x", "y", [
        ["y", meanTitle],
        ["x", axisTitle],
        ["value", "κ(M)"],
      ]),
    },
    {
      data: { values: [mark] },
      transform: [tipTransform([["label"], ["y", meanTitle], ["x", axisTitle]])],
      mark: {
        type: "point",
        shape: "diamond",
        size: 80,
        fill: colors.vermilion,
        stroke: colors.ink,
        strokeWidth: 1,
        opacity: 1,
      },
      encoding: { ...at, tooltip: { field: "tip" } },
    },
    {
      data: { values: [mark] },
      mark: { type: "text", ...side, align: onRight ? "right" : "center" },
      encoding: { ...at, text: { field: "label" } },
    },
  ];
  return { title: `${heading} = ${result(rows[0][held], 3)}`, width: 268, height: 240, layer };
}

type Row = ReturnType<typeof results.asymptoticYields.rows>[number];

export const asymptoticYieldFigure: Figure = {
  id: "figure-3",
  title,
  reads: [results.asymptoticYields, results.estimates.where({ variant: ["baseline", "paper"] })],
  data: (tables) =>
    roundTable(results.asymptoticYields.fromRows(requireRows(results.asymptoticYields, tables))),
  build(tables) {
    const data = [asymptoticYieldFigure.data(tables)];
    const [estimate] = requireRows(results.estimates, tables, { variant: "baseline" });
    const edges = bandEdges(results.asymptoticYields.rows(data).map((row) => row.asymptotic_yield));
    const hconcat = (["sd", "persistence"] as const).map((varied) =>
      panel(varied, requireRows(results.asymptoticYields, data, { panel: varied }), edges, estimate),
    );
    return figureOf(title, [{ spacing: 16, hconcat }]);
  },
};
