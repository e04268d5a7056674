import { general } from "../number-text.ts";
import { roundingFor } from "../rounding.ts";
import { lineRow, type Vertex } from "./line-row.ts";
import { figureOf, type Layer, type Spec } from "./spec.ts";
import { colors } from "./theme.ts";

/** One for each period. A period without a value is not drawn. */
type Values = readonly (number | null)[];

export interface BandChartOptions {
  /** The name of each period, and its start as a decimal year. */
  periods: readonly { period: string; year: number }[];
  axisTitle: string;
  /** Whether the axis includes zero. */
  zero?: boolean;
  lines: readonly { label: string; values: Values }[];
  /** One, or the wider and then the narrower. */
  bands: readonly { label: string; lower: Values; upper: Values }[];
  height: number;
}

/** Lines in time over shaded bands, as in a fan chart. The labels must be the program's own, and not a user's. */
export function bandChart({ periods, axisTitle, zero, lines, bands, height }: BandChartOptions): Spec {
  const all = [
    ...lines.flatMap(({ values }) => values),
    ...bands.flatMap(({ lower, upper }) => [...lower, ...upper]),
  ];
  const round = roundingFor(all.filter((value) => value !== null));
  const rangesAt = (t: number) =>
    bands.flatMap(({ label, lower, upper }) => {
      const [low, high] = [lower[t], upper[t]];
      return low === null || high === null
        ? []
        : { band: label, x: periods[t].year, low: round(low), high: round(high) };
    });
  const vertices = lines.flatMap(({ label, values }) =>
    values.flatMap((value, t): Vertex[] => {
      if (value === null) return [];
      const ranges = rangesAt(t).map(
        ({ band, low, high }) => `${band}: ${general(low, 4)} to ${general(high, 4)}`,
      );
      return [
        {
          series: label,
          x: periods[t].year,
          period: periods[t].period,
          y: round(value),
          ranges: ranges.join("\n"),
        },
      ];
    }),
  );
  const areas: Layer = {
    data: { values: periods.flatMap((_, t) => rangesAt(t)) },
    mark: { type: "area", fillOpacity: 0.3 },
    encoding: {
      x: { field: "x", type: "quantitative" },
      y: { field: "low", type: "quantitative" },
      y2: { field: "high" },
      fill: {
        field: "band",
        scale: { domain: bands.map(({ label }) => label), range: [colors.sky, colors.blue] },
        legend: { title: null, symbolType: "square", symbolOpacity: 0.4, symbolStrokeWidth: 0 },
      },
    },
  };
  const row = lineRow({
    vertices,
    series: lines.map(({ label }) => ({ label })),
    legendTitle: "",
    x: { title: "Year", hasPeriods: true },
    panels: [{ field: "y", axisTitle, zero, beneath: [areas], tips: [["y", axisTitle], ["ranges"]] }],
    height,
  });
  return figureOf(axisTitle, [row]);
}
