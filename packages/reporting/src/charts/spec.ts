import type { TopLevelSpec } from "vega-lite";
import { colors, theme } from "./theme.ts";

/** A whole Vega-Lite figure. It is plain JSON and holds its data. */
export type Spec = TopLevelSpec;
/** A panel, or a group of panels. */
export type View = Extract<TopLevelSpec, { vconcat: unknown }>["vconcat"][number];
export type Layer = Extract<TopLevelSpec, { layer: unknown }>["layer"][number];

/** Text on one line, without the characters that XML forbids. */
export function plainText(text: string): string {
  const line = text.normalize("NFC").replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu, " ");
  // Vega fails on a label that is a name such as "constructor". It trims this space before drawing.
  return line in Object.prototype ? `${line} ` : line;
}

/** Rows of panels as a figure in the theme. Each row keeps its own legend. */
export function figureOf(description: string, rows: View[], title?: string): Spec {
  return {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    description: plainText(description),
    ...(title && {
      title: { text: plainText(title), fontSize: 13, offset: 12, frame: "bounds", limit: 660 },
    }),
    config: structuredClone(theme),
    spacing: 22,
    resolve: {
      scale: {
        color: "independent",
        shape: "independent",
        fill: "independent",
        strokeDash: "independent",
        strokeWidth: "independent",
      },
    },
    vconcat: rows,
  };
}

/** Figures one above another, under one title. */
export const stacked = (title: string, figures: Spec[]): Spec =>
  figureOf(
    title,
    figures.flatMap((figure) => ("vconcat" in figure ? figure.vconcat : [])),
    title,
  );

/** A thin horizontal line at zero. */
export const zeroLine = (): Layer => ({
  data: { values: [{}] },
  mark: { type: "rule", color: colors.muted, strokeWidth: 0.8 },
  encoding: { y: { datum: 0, type: "quantitative" } },
});

/** The width of each of `count` panels that share the width of a page. */
export const panelWidth = (count: number): number => Math.round(664 / count) - 60;

/** The mark of a dotted line that points out a level. */
export const guideLine = { type: "rule" as const, color: colors.muted, strokeWidth: 0.8, strokeDash: [2, 2] };
