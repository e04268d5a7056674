import { inputError } from "@carryover/errors";
import type { Table } from "@carryover/tables";
import { extent, roundingFor } from "../rounding.ts";
import { type ColumnChoice, chooseColumn, labelsOf, numbersOf } from "./columns.ts";
import { figureOf, type Layer, panelWidth, type Spec, zeroLine } from "./spec.ts";
import { colors } from "./theme.ts";
import { tipTransform } from "./tooltip.ts";

export interface BarChartOptions {
  title?: string;
  /** Text for categories, or numbers for the centres of touching bars. */
  x: ColumnChoice;
  y: ColumnChoice;
  /** Whether to take half the width of a page. */
  half?: boolean;
  /** In pixels. */
  height?: number;
}

export interface HistogramOptions extends Pick<BarChartOptions, "title" | "half"> {
  /** The observations. */
  x: ColumnChoice;
  /** The mass of each row, such as a probability. Rows count equally without it. */
  weight?: string;
  /** The number of equal bins, from 1 to 1,000. The default is 40. */
  bins?: number;
}

const nothingToDraw = (table: Table): Error =>
  inputError(`There is nothing to draw from "${table.name}". Give at least one row with a value.`);

/** One bar for each row of a table. */
export function barChart(table: Table, options: BarChartOptions): Spec {
  const [x, y] = [chooseColumn(table, options.x), chooseColumn(table, options.y)];
  const positions = x.numeric ? numbersOf(x) : labelsOf(x);
  const bars = numbersOf(y).flatMap((height, row) =>
    height === null || positions[row] === null ? [] : [{ x: positions[row], y: height }],
  );
  if (bars.length === 0) throw nothingToDraw(table);
  const transform = [
    tipTransform([
      ["x", x.title],
      ["y", y.title],
    ]),
  ];
  const shared = {
    y: { field: "y", type: "quantitative", stack: null, axis: { title: y.title, titleLimit: 300 } },
    y2: { datum: 0 },
    tooltip: { field: "tip" },
  } as const;
  const axis = { title: x.title, titleLimit: 620 };
  const mark = { type: "bar", color: colors.blue, orient: "vertical" } as const;
  const layer: Layer = x.numeric
    ? {
        data: { values: withEdges(bars.map((bar) => ({ x: Number(bar.x), y: bar.y }))) },
        transform,
        mark,
        encoding: {
          ...shared,
          x: {
            field: "left",
            type: "quantitative",
            scale: { zero: false, nice: false },
            axis: {
              ...axis,
              tickCount: options.half ? 5 : 10,
              ...(positions.every(Number.isInteger) && { tickMinStep: 1 }),
            },
          },
          x2: { field: "right" },
        },
      }
    : {
        data: { values: bars },
        transform,
        mark,
        encoding: {
          ...shared,
          x: {
            field: "x",
            type: "nominal",
            sort: null,
            axis: { ...axis, labelAngle: bars.length > 6 ? -40 : 0, labelLimit: 100 },
          },
        },
      };
  const view = {
    width: panelWidth(options.half ? 2 : 1),
    height: options.height ?? (options.half ? 150 : 260),
    layer: [layer, zeroLine()],
  };
  return figureOf(options.title ?? table.description, [view], options.title);
}

/** Bars nearly as wide as the smallest step between their centres. */
function withEdges(bars: readonly { x: number; y: number }[]) {
  const centres = [...new Set(bars.map(({ x }) => x))].sort((a, b) => a - b);
  const steps = centres.slice(1).map((centre, index) => centre - centres[index]);
  const half = 0.46 * (steps.length > 0 ? extent(steps)[0] : 1);
  const round = roundingFor([...centres, centres[0] - half]);
  return bars.map((bar) => ({ ...bar, left: round(bar.x - half), right: round(bar.x + half) }));
}

/** The share of the observations, in percent, that falls in each of equal bins. */
export function histogram(table: Table, { x, weight, bins = 40, ...look }: HistogramOptions): Spec {
  if (!Number.isInteger(bins) || bins < 1 || bins > 1000) {
    throw inputError(`A histogram cannot have ${bins} bins. Give a whole number from 1 to 1,000.`);
  }
  const column = chooseColumn(table, x);
  const weights = weight === undefined ? undefined : chooseColumn(table, weight).cells;
  const sample = numbersOf(column)
    .map((value, row) => ({ value, mass: weights ? Number(weights[row]) : 1 }))
    .filter((one): one is { value: number; mass: number } => one.value !== null && one.mass > 0);
  if (sample.length === 0) throw nothingToDraw(table);
  const [low, high] = extent(sample.map(({ value }) => value));
  const width = (high - low) / bins;
  const total = sample.reduce((sum, { mass }) => sum + mass, 0);
  const shares = new Array<number>(width > 0 ? bins : 1).fill(0);
  for (const { value, mass } of sample) {
    shares[width > 0 ? Math.min(Math.floor((value - low) / width), bins - 1) : 0] += (100 * mass) / total;
  }
  const columns = ["centre", "share"].map((name) => ({ name, type: "float", description: name }) as const);
  const values = [shares.map((_, bin) => low + (bin + 0.5) * width), shares];
  return barChart(
    { ...table, columns, values },
    { ...look, x: { column: "centre", title: column.title }, y: { column: "share", title: "Share (%)" } },
  );
}
