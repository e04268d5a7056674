import type { Config } from "vega-lite";

/** Okabe and Ito's colour-blind-safe hues, and the neutrals. */
export const colors = {
  ink: "#1a1a1a",
  muted: "#666666",
  grid: "#e8e8e8",
  shade: "#f0f0f0",
  blue: "#0072b2",
  vermilion: "#d55e00",
  green: "#009e73",
  orange: "#e69f00",
  purple: "#cc79a7",
  sky: "#56b4e9",
} as const;

/** Sizes are CSS pixels, 96 to the inch: a figure is about 7 inches wide, and its smallest text is 7.5 points. */
export const theme = {
  // Where the first font is missing, the others set text at nearly the same width.
  font: "DejaVu Sans Condensed, Helvetica, Arial, sans-serif",
  background: "#ffffff",
  padding: 8,
  // Vega-Lite would splice titles into expressions to describe each mark. The figure is described as a whole.
  aria: false,
  view: { stroke: null },
  title: {
    color: colors.ink,
    fontSize: 12,
    fontWeight: "normal",
    anchor: "start",
    frame: "group",
    offset: 6,
    subtitleColor: colors.muted,
    subtitleFontSize: 10,
  },
  axis: {
    domainColor: colors.muted,
    domainWidth: 0.8,
    tickColor: colors.muted,
    tickWidth: 0.8,
    tickSize: 4,
    tickRound: false,
    gridColor: colors.grid,
    gridWidth: 0.6,
    labelColor: colors.ink,
    labelFontSize: 10,
    labelFlush: false,
    labelPadding: 3,
    labelSeparation: 4,
    titleColor: colors.ink,
    titleFontSize: 11,
    titleFontWeight: "normal",
    titlePadding: 6,
  },
  axisX: { grid: false },
  // A common extent lines up the panels of different rows.
  axisY: { grid: true, minExtent: 32, tickCount: 5 },
  legend: {
    orient: "top",
    direction: "horizontal",
    titleOrient: "left",
    offset: 8,
    columnPadding: 14,
    labelColor: colors.ink,
    labelFontSize: 11,
    labelLimit: 320,
    titleColor: colors.ink,
    titleFontSize: 11,
    titleFontWeight: "normal",
    titleLimit: 320,
    titlePadding: 12,
  },
  line: { strokeJoin: "round" },
  text: { color: colors.ink, fontSize: 10 },
} as const satisfies Config;
