import type { Spec } from "vega";

export const chartPadding = { left: 46, right: 12, top: 8, bottom: 38 };

const position = { x: { scale: "x", field: "x" }, y: { scale: "y", field: "y" } };

/** The one specification of every chart. Colours are CSS variables, so the theme changes without a redraw. */
export const chartSpec: Spec = {
  autosize: "none",
  padding: chartPadding,
  config: {
    aria: false,
    axis: {
      domainColor: "var(--line)",
      tickColor: "var(--line)",
      gridColor: "var(--grid)",
      labelColor: "var(--muted)",
      titleColor: "var(--muted)",
      labelFont: "system-ui, sans-serif",
      titleFont: "system-ui, sans-serif",
      labelFontSize: 11,
      titleFontSize: 11.5,
      titleFontWeight: "normal",
    },
  } as Spec["config"],
  signals: [
    { name: "xDomain", value: [0, 1] },
    { name: "yDomain", value: [0, 1] },
    { name: "xTitle", value: "" },
    { name: "xStep", value: 0 },
    { name: "pointer", value: null },
  ],
  data: [{ name: "lines" }, { name: "band" }, { name: "dots" }],
  scales: [
    { name: "x", range: "width", domain: { signal: "xDomain" }, zero: false },
    { name: "y", range: "height", domain: { signal: "yDomain" }, zero: false, nice: 5 },
  ],
  axes: [
    {
      orient: "bottom",
      scale: "x",
      title: { signal: "xTitle" },
      tickCount: 5,
      tickMinStep: { signal: "xStep" },
      titlePadding: 6,
      labelOverlap: true,
    },
    {
      orient: "left",
      scale: "y",
      tickCount: 5,
      grid: true,
      domain: false,
      ticks: false,
      labelPadding: 6,
      gridColor: { signal: "datum.value === 0 ? 'var(--line)' : 'var(--grid)'" },
    },
  ],
  marks: [
    {
      type: "area",
      from: { data: "band" },
      encode: {
        update: {
          ...position,
          y2: { scale: "y", field: "y2" },
          fill: { value: "var(--current)" },
          fillOpacity: { value: 0.2 },
        },
      },
    },
    {
      type: "group",
      from: { facet: { name: "line", data: "lines", groupby: "name" } },
      marks: [
        {
          type: "line",
          from: { data: "line" },
          encode: {
            update: {
              ...position,
              stroke: { field: "color" },
              strokeDash: { field: "dash" },
              strokeWidth: { field: "width" },
              strokeJoin: { value: "round" },
            },
          },
        },
      ],
    },
    {
      type: "symbol",
      from: { data: "dots" },
      encode: {
        update: {
          ...position,
          fill: { field: "color" },
          stroke: { value: "var(--card)" },
          size: { value: 80 },
        },
      },
    },
    {
      type: "rule",
      encode: {
        update: {
          x: { scale: "x", signal: "pointer" },
          y: { value: 0 },
          y2: { signal: "height" },
          stroke: { value: "var(--muted)" },
          opacity: { signal: "pointer === null ? 0 : 0.6" },
        },
      },
    },
  ],
};
