import { colors, theme } from "@carryover/reporting";
import type { Config, Spec } from "vega";

export const padding = { left: 46, right: 12, top: 8, bottom: 38 };

const position = { x: { scale: "x", field: "x" }, y: { scale: "y", field: "y" } };
const paint = { field: "color" };
const stroke = { stroke: paint, strokeDash: { field: "dash" }, strokeWidth: { field: "width" } };
const area = { y2: { scale: "y", field: "y2" }, fill: paint, fillOpacity: { value: 0.2 } };
const dot = { fill: paint, stroke: { value: "var(--page)" }, size: { value: 80 } };

/** Long labels, as for a price of 100,000 or its density, would not fit beside the axis. */
const shortLabel = "length(datum.label) > 6 ? format(datum.value, datum.value ? '.4~e' : 'd') : datum.label";

/** The one specification of every plot, in the figures' theme. */
export const plotSpec = {
  autosize: "none",
  padding,
  config: {
    aria: false,
    axis: {
      ...theme.axis,
      labelFontSize: 11,
      labelPadding: 4,
      titleFontSize: 12,
      labelColor: colors.muted,
      titleColor: colors.muted,
    },
    line: theme.line,
  } as Config,
  signals: ["xDomain", "yDomain", "xTitle", "xStep"].map((name) => ({ name, value: 0 })),
  data: [{ name: "lines" }, { name: "band" }, { name: "dots" }],
  scales: [
    { name: "x", range: "width", domain: { signal: "xDomain || [0, 1]" }, zero: false },
    { name: "y", range: "height", domain: { signal: "yDomain || [0, 1]" }, zero: false, nice: 5 },
  ],
  axes: [
    {
      orient: "bottom",
      scale: "x",
      title: { signal: "xTitle" },
      tickCount: 5,
      tickMinStep: { signal: "xStep" },
      labelOverlap: true,
    },
    {
      orient: "left",
      scale: "y",
      tickCount: 5,
      grid: true,
      domain: false,
      ticks: false,
      gridColor: { signal: "datum.value === 0 ? 'var(--muted)' : 'var(--grid)'" },
      encode: { labels: { update: { text: { signal: shortLabel } } } },
    },
  ],
  marks: [
    { type: "area", from: { data: "band" }, encode: { update: { ...position, ...area } } },
    {
      type: "group",
      from: { facet: { name: "line", data: "lines", groupby: "name" } },
      marks: [{ type: "line", from: { data: "line" }, encode: { update: { ...position, ...stroke } } }],
    },
    { type: "symbol", from: { data: "dots" }, encode: { update: { ...position, ...dot } } },
  ],
} satisfies Spec;
