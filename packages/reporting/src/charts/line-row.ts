import { extent } from "../rounding.ts";
import { type Series, seriesEncoding } from "./series-style.ts";
import { type Layer, panelWidth, type View, zeroLine } from "./spec.ts";
import { hoverPoints, type Tip } from "./tooltip.ts";

/** One vertex of a series: `series`, `x`, and a value for each panel's field. */
export type Vertex = { series: string; x: number | string } & Record<string, number | string | null>;

export interface Panel {
  field: string;
  title?: string;
  axisTitle: string;
  /** Whether the axis includes zero, with a line there. */
  zero?: boolean;
  /** Drawn beneath the lines. */
  beneath?: Layer[];
  /** What a tooltip says of a vertex, after its series and its x. The default is the panel's own value. */
  tips?: Tip[];
}

export interface LineRow {
  vertices: Vertex[];
  series: Series[];
  legendTitle?: string;
  /** False for a row that shares the legend of the row above. */
  legend?: boolean;
  /** With `hasPeriods`, x is a decimal year and each vertex has a `period` that names it. */
  x: { title: string; ticks?: number[]; hasPeriods?: boolean };
  panels: Panel[];
  /** How many panels would fill the row. */
  columns?: number;
  height?: number;
  /** Whether to mark each vertex. */
  points?: boolean;
}

/** Vega's own format pads a constant with zeros, and spells out very small and very large numbers. */
function tickFormat(vertices: readonly Vertex[], field: string): { format?: string } {
  const [low, high] = extent(
    vertices.map((vertex) => vertex[field]).filter((value) => typeof value === "number"),
  );
  const size = Math.max(-low, high);
  if (low === high) return { format: "~g" };
  return size < 1e-4 || size >= 1e7 ? { format: "~e" } : {};
}

function xEncoding({ vertices, x, columns, panels }: LineRow) {
  const numbers = vertices.map((vertex) => vertex.x).filter((value) => typeof value === "number");
  if (numbers.length < vertices.length) {
    const domain = [...new Set(vertices.map((vertex) => String(vertex.x)))];
    const axis = { title: x.title, labelAngle: 0, labelOverlap: true };
    return { field: "x", type: "ordinal", scale: { domain }, axis } as const;
  }
  const width = panelWidth(columns ?? panels.length);
  const [low, high] = extent(numbers);
  const axis = {
    title: x.title,
    titleLimit: width + 50,
    ...tickFormat(vertices, "x"),
    ...(x.ticks ? { values: x.ticks } : { tickCount: Math.round(width / 55) + 1 }),
    // Years take no separator, whole or not, and a count has no tick between two whole numbers.
    ...(low >= 1e3 && low < high && high < 1e4 && { format: "~f" }),
    ...((x.hasPeriods || numbers.every(Number.isInteger)) && {
      format: high < 1e4 ? "d" : ",d",
      tickMinStep: 1,
    }),
  };
  return { field: "x", type: "quantitative", scale: { nice: false, zero: false }, axis } as const;
}

/** A mark, since a title would rise above its neighbours whenever a tick label pokes out of its panel. */
const heading = (text: string, width: number): Layer => ({
  data: { values: [{ text }] },
  encoding: { text: { field: "text" } },
  mark: { type: "text", x: 0, y: -7, align: "left", baseline: "bottom", fontSize: 12, limit: width + 10 },
});

/** Panels side by side that draw the same series, under one legend. */
export function lineRow(row: LineRow): View {
  const { series, legendTitle, panels, height = 140 } = row;
  const x = xEncoding(row);
  const style = seriesEncoding(series, legendTitle);
  const hidden = row.legend === false && { legend: null };
  const color = { ...style.color, ...hidden };
  const strokeDash = { ...style.strokeDash, ...hidden };
  const strokeWidth = { ...style.strokeWidth, ...hidden };
  const width = panelWidth(row.columns ?? panels.length);
  const seriesTip: Tip[] = series.length > 1 ? [["series", legendTitle]] : [];
  const xTip: Tip = row.x.hasPeriods ? ["period"] : ["x", row.x.title];
  const hconcat = panels.map(({ field, title, axisTitle, zero = false, beneath = [], tips }) => {
    const axis = {
      title: axisTitle,
      titleLimit: height + 40,
      tickCount: 6,
      ...tickFormat(row.vertices, field),
    };
    // The padding keeps curves and the zero line off the frame.
    const y = { field, type: "quantitative", scale: { zero, nice: false, padding: 7 }, axis } as const;
    const layer: Layer[] = [
      ...beneath,
      ...(zero ? [zeroLine()] : []),
      {
        mark: { type: "line", invalid: "break-paths-filter-domains" },
        encoding: { x, y, color, strokeDash, strokeWidth },
      },
      hoverPoints(
        "x",
        field,
        [...seriesTip, xTip, ...(tips ?? [[field, title ?? axisTitle] as const])],
        x.type,
      ),
    ];
    if (row.points) {
      // A field of their own keeps the points out of the legend of the lines.
      const transform = [{ calculate: "datum.series", as: "dot" }];
      const fill = { ...color, field: "dot", legend: null };
      layer.push({ transform, mark: { type: "circle", size: 18, opacity: 1 }, encoding: { x, y, fill } });
    }
    if (title) layer.push(heading(title, width));
    return { width, height, layer };
  });
  // The heavy central line goes first, so that it hides none of the others.
  const central = series.find((one) => one.central)?.label;
  const values = row.vertices.toSorted((a, b) => Number(b.series === central) - Number(a.series === central));
  return { data: { values }, spacing: 12, hconcat };
}
