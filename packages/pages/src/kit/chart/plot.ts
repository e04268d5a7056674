import { fixed, general } from "@carryover/reporting";
import { parse, type Spec, View } from "vega";
import { type Color, palette } from "../palette.ts";
import { liveChart } from "./live-chart.ts";
import { padding, plotSpec } from "./plot-spec.ts";
import type { Point } from "./points.ts";

export interface Series {
  name: string;
  x: number[];
  /** A `null` is left out. */
  y: (number | null)[];
  color: Color;
  dash?: number[];
  /** A point to mark. */
  dot?: { x: number; y: number };
}

export interface Drawing {
  xTitle: string;
  /** Later ones are drawn on top. */
  series: Series[];
  band?: { x: number[]; y: number[]; y2: number[] };
  /** Whether x counts periods. */
  isDiscrete?: boolean;
  includesZero?: boolean;
}

const runtime = parse(plotSpec);

/** The range of some values, widened if they differ by no more than numerical noise. */
function domainOf(values: number[]): [number, number] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = 1e-3 * Math.max(Math.abs(least), 1);
  return most - least > 1e-3 * margin ? [least, most] : [least - margin, most + margin];
}

/** A value that is zero but for rounding would push an axis across zero. */
const verticesOf = ({ x, y }: Series): { x: number; y: number }[] =>
  y.flatMap((value, i) => (value === null ? [] : { x: x[i], y: Math.abs(value) < 1e-9 ? 0 : value }));

function feed(view: View, { xTitle, series, band, isDiscrete, includesZero }: Drawing): View {
  const lines = series.flatMap((one) => {
    const [color, dash, width] = [`var(--${one.color})`, one.dash ?? [], one.dash ? 1.5 : 2];
    return verticesOf(one).map(({ x, y }) => ({ x, y, name: one.name, color, dash, width }));
  });
  const heights = [...lines.map(({ y }) => y), ...(band ? [...band.y, ...band.y2] : [])];
  const dots = series.flatMap(({ dot, color }) => (dot ? { ...dot, color: `var(--${color})` } : []));
  return view
    .signal("xDomain", domainOf(series.flatMap(({ x }) => x)))
    .signal("yDomain", domainOf(includesZero ? [0, ...heights] : heights))
    .signal("xTitle", xTitle)
    .signal("xStep", isDiscrete ? 1 : 0)
    .data("lines", lines)
    .data("band", band?.x.map((x, i) => ({ x, y: band.y[i], y2: band.y2[i], color: "var(--current)" })) ?? [])
    .data("dots", dots);
}

const readable = (value: number): string =>
  Math.abs(value) >= 0.01 && Math.abs(value) < 100
    ? fixed(value, 3)
    : general(value, Math.abs(value) < 1 ? 3 : 5);

/** Each vertex, the top line's first, with the value of every line that passes there. */
function pointsOf(view: View, { xTitle, series }: Drawing): Point[] {
  const lines = series.toReversed().map((one) => ({ name: one.name, vertices: verticesOf(one) }));
  const valuesAt = (x: number): string[] =>
    lines.flatMap(({ name, vertices }) => {
      const after = vertices.findIndex((vertex) => vertex.x >= x);
      const [left, right] = [vertices[after - 1], vertices[after]];
      if (right?.x !== x && !left) return [];
      const y = right.x === x ? right.y : left.y + ((right.y - left.y) * (x - left.x)) / (right.x - left.x);
      return `${name}: ${readable(y)}`;
    });
  return lines
    .flatMap(({ vertices }) => vertices)
    .map(({ x, y }) => ({
      x: padding.left + view.scale("x")(x),
      y: padding.top + view.scale("y")(y),
      text: [`${xTitle}: ${general(x, 4)}`, ...valuesAt(x)].join("\n"),
    }));
}

/** A drawing that can stand alone: with a title and a legend, on white. */
async function svgOf(title: string, drawing: Drawing): Promise<string> {
  const domain = drawing.series.map(({ name }) => name);
  const key = (name: string, of: (series: Series) => unknown) => ({
    name,
    type: "ordinal",
    domain,
    range: drawing.series.map(of),
  });
  const scales = [
    ...plotSpec.scales,
    key("hue", ({ color }) => palette[color][0]),
    key("dash", ({ dash }) => dash ?? [1, 0]),
  ];
  const legends = [{ stroke: "hue", strokeDash: "dash", symbolType: "stroke", symbolSize: 500 }];
  const frame = { autosize: "pad", padding: 12, width: 480, height: 280, background: "white" };
  const view = new View(parse({ ...plotSpec, ...frame, title, scales, legends } as Spec), {
    renderer: "none",
  });
  return (await feed(view, drawing).toSVG()).replace(/var\(--(\w+)\)/g, (_, name: Color) => palette[name][0]);
}

/** A live chart of lines that fills its box, and is redrawn quickly enough to follow a slider. */
export function mountPlot(
  box: HTMLElement,
  label: string,
): { draw(drawing: Drawing): void; svg(): Promise<string> } {
  const container = document.createElement("div");
  const view = new View(runtime, { renderer: "svg", container });
  let drawn: Drawing = { xTitle: "", series: [] };
  let points: Point[] | undefined;
  const closeTooltip = liveChart(box, container, {
    label,
    points: () => (points ??= pointsOf(view, drawn)),
    // The pointer picks a place on the horizontal axis, and then the nearest line there.
    distance: (across, down) => Math.abs(across) / 10 + Math.abs(down) / 1000,
  });
  // Vega takes no change while it is running, so changes queue.
  let rendering = Promise.resolve();
  const update = (change: () => View): void => {
    rendering = rendering.then(async () => {
      await change().runAsync();
      points = undefined;
      closeTooltip();
    });
  };
  new ResizeObserver(([{ contentRect }]) => {
    const { left, right, top, bottom } = padding;
    if (contentRect.width > 0)
      update(() => view.width(contentRect.width - left - right).height(contentRect.height - top - bottom));
  }).observe(box);
  return {
    draw(drawing) {
      drawn = drawing;
      update(() => feed(view, drawing));
    },
    svg: () => svgOf(label, drawn),
  };
}
