import { inputError } from "@carryover/errors";
import type { Cell, Table } from "@carryover/tables";
import { groupBy } from "../result-rows.ts";
import { type ColumnChoice, chooseColumn, labelsOf, numbersOf } from "./columns.ts";
import { lineRow, type Vertex } from "./line-row.ts";
import { figureOf, plainText, type Spec } from "./spec.ts";
import { thinned } from "./thinning.ts";

export interface LineChartOptions {
  title?: string;
  /** Numbers, or text for evenly spaced categories. */
  x: ColumnChoice;
  /** One panel for each. `title` goes on the axis and `heading` above the panel; `zero` adds a line at zero. */
  y: readonly (string | { column: string; title?: string; heading?: string; zero?: boolean })[];
  /** One line for each value of this column, numeric or text. */
  series?: ColumnChoice;
  /** The value of `series` to emphasise. */
  central?: Cell;
  /** Where `x` is a decimal year: the column that names each period in a tooltip, such as 1990Q2. */
  period?: string;
  /** Of each panel, in pixels. */
  height?: number;
}

/**
 * Panels of lines from a table, up to three in a row. A missing value leaves a gap.
 *
 * @example lineChart(table, { x: "quarter", y: [{ column: "price", title: "Percent", zero: true }] })
 */
export function lineChart(table: Table, options: LineChartOptions): Spec {
  const x = chooseColumn(table, options.x);
  const positions = x.numeric ? numbersOf(x) : labelsOf(x);
  const panels = options.y.map((choice, index) => {
    const column = chooseColumn(table, choice);
    const { heading, zero } = typeof choice === "string" ? { heading: undefined, zero: false } : choice;
    const title = heading && plainText(heading);
    return { field: `y${index}`, title, axisTitle: column.title, zero, values: numbersOf(column) };
  });
  const by = options.series === undefined ? undefined : chooseColumn(table, options.series);
  const labels = by && labelsOf(by);
  const periods = options.period && labelsOf(chooseColumn(table, options.period));
  const rows = positions.flatMap((position, row) => (position === null ? [] : [{ position, row }]));
  if (rows.length === 0 || panels.length === 0) {
    throw inputError(
      `There is nothing to draw from "${table.name}". Give at least one row and one y column.`,
    );
  }
  const groups = groupBy(rows, ({ row }) => labels?.[row] ?? "");
  const cellOf = ([, group]: (typeof groups)[number]): Cell | undefined => by?.cells[group[0].row];
  if (by?.numeric) groups.sort((a, b) => Number(cellOf(a)) - Number(cellOf(b)));
  const series = groups.map((group) => ({
    label: group[0],
    central: by && cellOf(group) === options.central,
  }));
  const fields = panels.map(({ field }) => field);
  const lines = groups.map(([label, group]) => {
    if (x.numeric) group.sort((a, b) => Number(a.position) - Number(b.position));
    const line = group.map(({ position, row }) => {
      const vertex: Vertex = { series: label, x: position, ...(periods && { period: periods[row] }) };
      for (const { field, values } of panels) vertex[field] = values[row];
      return vertex;
    });
    return thinned(line, fields);
  });
  const columns = panels.length === 4 ? 2 : Math.min(panels.length, 3);
  const shared = {
    vertices: lines.flat(),
    series,
    legendTitle: by?.title,
    x: { title: x.title, hasPeriods: Boolean(periods) },
    columns,
    height: options.height ?? [280, 200, 150][columns - 1],
    points: lines.some((line) => line.length <= 8 || hasLoneVertex(line, fields)),
  };
  const views = groupBy(panels, (panel) => Math.floor(panels.indexOf(panel) / columns)).map(
    ([index, group]) => lineRow({ ...shared, panels: group, legend: index === 0 }),
  );
  return figureOf(options.title ?? table.description, views, options.title);
}

/** A vertex between two gaps is on no segment, so only a point can show it. */
const hasLoneVertex = (line: readonly Vertex[], fields: readonly string[]): boolean =>
  fields.some((field) => {
    const has = (index: number): boolean => typeof line[index]?.[field] === "number";
    return line.some((_, index) => has(index) && !has(index - 1) && !has(index + 1));
  });
