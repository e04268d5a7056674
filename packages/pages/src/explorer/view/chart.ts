import { parse, View } from "vega";
import { chartPadding, chartSpec } from "./chart-spec.ts";
import { element } from "./element.ts";
import { fixed } from "./wording.ts";

export interface Series {
  name: string;
  x: number[];
  /** A `null` is left out. */
  y: (number | null)[];
  /** The name of a colour of the style sheet. */
  color: "current" | "pinned" | "muted" | "third";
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

const runtime = parse(chartSpec);

/** The range of some values, widened if they differ by no more than numerical noise. */
function domainOf(values: number[]): [number, number] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = 1e-3 * Math.max(Math.abs(least), 1);
  return most - least > 1e-3 * margin ? [least, most] : [least - margin, most + margin];
}

/** A value that is zero but for rounding would push an axis across zero. */
const denoised = (value: number): number => (Math.abs(value) < 1e-9 ? 0 : value);

const pointsOf = ({ x, y }: Series): { x: number; y: number }[] =>
  y.flatMap((value, i) => (value === null ? [] : { x: x[i], y: denoised(value) }));

/** A line chart that fills its box, with the values under the pointer in a tooltip. */
export class Chart {
  private readonly view: View;
  private readonly tooltip = element("div", { class: "tooltip", hidden: "" });
  private series: Series[] = [];
  private rendering: Promise<unknown> = Promise.resolve();

  constructor(box: HTMLElement) {
    const canvas = element("div", { "aria-hidden": "true" });
    box.append(canvas, this.tooltip);
    this.view = new View(runtime, { renderer: "svg", container: canvas });
    new ResizeObserver(([{ contentRect }]) => {
      const { left, right, top, bottom } = chartPadding;
      if (contentRect.width === 0) return;
      this.update((view) =>
        view.width(contentRect.width - left - right).height(contentRect.height - top - bottom),
      );
    }).observe(box);
    box.addEventListener("pointermove", ({ clientX }) =>
      this.point(clientX - box.getBoundingClientRect().left),
    );
    box.addEventListener("pointerleave", () => this.point());
  }

  draw({ xTitle, series, band, isDiscrete, includesZero }: Drawing): void {
    this.series = series;
    this.tooltip.hidden = true;
    const paint = ({ color }: Series): string => `var(--${color})`;
    const lines = series.flatMap((one) => {
      const style = { name: one.name, color: paint(one), dash: one.dash ?? [], width: one.dash ? 1.5 : 2 };
      return pointsOf(one).map((point) => ({ ...point, ...style }));
    });
    const heights = [...lines.map(({ y }) => y), ...(band ? [...band.y, ...band.y2] : [])];
    this.update((view) =>
      view
        .signal("xDomain", domainOf(series.flatMap(({ x }) => x)))
        .signal("yDomain", domainOf(includesZero ? [0, ...heights] : heights))
        .signal("xTitle", xTitle)
        .signal("xStep", isDiscrete ? 1 : 0)
        .signal("pointer", null)
        .data("lines", lines)
        .data("band", band?.x.map((x, i) => ({ x, y: band.y[i], y2: band.y2[i] })) ?? [])
        .data(
          "dots",
          series.flatMap((one) => (one.dot ? { ...one.dot, color: paint(one) } : [])),
        ),
    );
  }

  /** Vega takes no change while it is running, so changes queue. */
  private update(change: (view: View) => View): void {
    this.rendering = this.rendering.then(() => change(this.view).runAsync());
  }

  /** Shows the values nearest to a pixel of the box, or hides them. */
  private point(pixel?: number): void {
    const lines = this.series
      .map((one) => ({ ...one, points: pointsOf(one) }))
      .filter(({ points }) => points[0]);
    this.tooltip.hidden = pixel === undefined || lines.length === 0;
    if (pixel === undefined || lines.length === 0) {
      this.update((view) => view.signal("pointer", null));
      return;
    }
    const nearest = (points: { x: number; y: number }[], x: number): { x: number; y: number } =>
      points.reduce((best, point) => (Math.abs(point.x - x) < Math.abs(best.x - x) ? point : best));
    const { x } = nearest(
      lines.flatMap(({ points }) => points),
      this.view.scale("x").invert(pixel - chartPadding.left),
    );
    const rows = lines
      .filter(({ points }) => points[0].x <= x && x <= points[points.length - 1].x)
      .map(({ name, color, points }) =>
        element("div", { class: color }, `${name}: ${fixed(nearest(points, x).y, 3)}`),
      );
    this.tooltip.replaceChildren(`At ${Number(x.toPrecision(4))}`, ...rows.reverse());
    this.tooltip.classList.toggle("left", pixel > chartPadding.left + this.view.width() / 2);
    this.update((view) => view.signal("pointer", x));
  }
}
