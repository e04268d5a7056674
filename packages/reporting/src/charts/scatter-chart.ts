import { extent, roundingFor } from "../rounding.ts";
import { figureOf, type Layer, panelWidth, plainText, type Spec, type View } from "./spec.ts";
import { colors } from "./theme.ts";
import { hoverPoints } from "./tooltip.ts";

export interface ScatterPanel {
  heading?: string;
  xTitle: string;
  yTitle: string;
  /** `name` shows in the tooltip, and `label` beside the point. */
  points: readonly { x: number; y: number; name: string; label?: string; isEmphasised?: boolean }[];
  /** A line through the points, with a band if its vertices have one. */
  line?: readonly { x: number; y: number; lower?: number; upper?: number }[];
}

type Place = [x: number, y: number];

/** Where a label may stand, in pixels from its point, in order of preference. A label is about as large as `labelSize`. */
const offsets: Place[] = [
  [0, -8],
  [10, 0],
  [-10, 0],
  [0, 9],
  [9, -7],
  [-9, -7],
  [9, 8],
  [-9, 8],
];
const labelSize = { width: 13, height: 9 };

/** For each point in turn, the offset at which its label covers the least of the points and of the earlier labels. */
function labelOffsets(pixels: Place[]): Place[] {
  const taken = pixels.map(([x, y]) => ({ x, y, width: 5, height: 5 }));
  const covered = (x: number, y: number): number =>
    taken.reduce(
      (area, box) =>
        area +
        Math.max((box.width + labelSize.width) / 2 - Math.abs(box.x - x), 0) *
          Math.max((box.height + labelSize.height) / 2 - Math.abs(box.y - y), 0),
      0,
    );
  return pixels.map(([x, y]) => {
    const areas = offsets.map(([dx, dy]) => covered(x + dx, y + dy));
    const [dx, dy] = offsets[areas.indexOf(Math.min(...areas))];
    taken.push({ x: x + dx, y: y + dy, ...labelSize });
    return [dx, dy];
  });
}

/** A range with a margin, so that no point or label touches an axis. */
function domainOf(values: number[]): Place {
  const [least, most] = extent(values);
  const [margin, round] = [0.05 * (most - least || 1), roundingFor(values)];
  return [round(least - margin), round(most + margin)];
}

function panelOf(
  { heading, xTitle, yTitle, points, line = [] }: ScatterPanel,
  width: number,
  height: number,
): View {
  const xs = [...points, ...line].map(({ x }) => x);
  const ys = [...points.map(({ y }) => y), ...line.flatMap(({ y, lower = y, upper = y }) => [lower, upper])];
  const [across, up] = [xs, ys].map(domainOf);
  const [roundX, roundY] = [xs, ys].map(roundingFor);
  const shifts = labelOffsets(
    points.map(({ x, y }) => [
      (width * (x - across[0])) / (across[1] - across[0]),
      (height * (up[1] - y)) / (up[1] - up[0]),
    ]),
  );
  const dots = points.map(({ x, y, name, label = "", isEmphasised = false }, at) => {
    const [dx, dy] = shifts[at];
    return {
      x: roundX(x),
      y: roundY(y),
      name: plainText(name),
      label: plainText(label),
      isEmphasised,
      dx,
      dy,
    };
  });
  const vertices = line.map(({ x, y, lower = y, upper = y }) => ({
    x: roundX(x),
    y: roundY(y),
    lower: roundY(lower),
    upper: roundY(upper),
  }));
  const axis = (field: string, title: string, domain: Place) =>
    ({
      field,
      type: "quantitative",
      title: plainText(title),
      scale: { domain, nice: false, zero: false },
      axis: { tickCount: width > 300 ? 8 : 5 },
    }) as const;
  const [x, y] = [axis("x", xTitle, across), axis("y", yTitle, up)];
  const color = { condition: { test: "datum.isEmphasised", value: colors.vermilion }, value: colors.ink };
  const layer: Layer[] = [
    {
      data: { values: vertices },
      mark: { type: "area", fill: colors.sky, fillOpacity: 0.3 },
      encoding: { x, y: { ...y, field: "lower" }, y2: { field: "upper" } },
    },
    {
      data: { values: vertices },
      mark: { type: "line", color: colors.blue, strokeWidth: 2 },
      encoding: { x, y },
    },
    { mark: { type: "circle", size: 18, opacity: 0.8 }, encoding: { x, y, color } },
    {
      transform: [{ filter: "datum.label" }],
      mark: { type: "text", fontSize: 9, dx: { expr: "datum.dx" }, dy: { expr: "datum.dy" } },
      encoding: { x, y, color, text: { field: "label" } },
    },
    hoverPoints("x", "y", [["name"], ["x", xTitle], ["y", yTitle]]),
  ];
  // The arrow keys go through a chart's points from left to right.
  const values = dots.toSorted((a, b) => a.x - b.x);
  return { ...(heading && { title: plainText(heading) }), width, height, data: { values }, layer };
}

/** Scatter plots side by side. */
export const scatterChart = (description: string, panels: readonly ScatterPanel[], height: number): Spec =>
  figureOf(description, [
    { hconcat: panels.map((panel) => panelOf(panel, panelWidth(panels.length), height)) },
  ]);
