import { type Layer, plainText } from "./spec.ts";

/** A field to show on hover, after its title if it has one. Field names are the builder's, never the user's. */
export type Tip = readonly [field: string, title?: string];

/**
 * A transform that writes the field `tip`. Titles enter as string literals: as keys of Vega-Lite's own tooltip
 * object, a backslash in one would be read as code.
 */
export function tipTransform(tips: readonly Tip[]): { calculate: string; as: string } {
  const parts = tips.map(([field, title]) => {
    const value = `(isNumber(datum.${field}) ? format(datum.${field}, '.5~r') : datum.${field})`;
    return title ? `${JSON.stringify(`${plainText(title)}: `)} + ${value}` : value;
  });
  return { calculate: parts.join(" + '\\n' + "), as: "tip" };
}

/** Invisible points that give each vertex of a line its own tooltip. Rendering to a file leaves them out. */
export const hoverPoints = (
  x: string,
  y: string,
  tips: readonly Tip[],
  xType: "quantitative" | "ordinal" = "quantitative",
): Layer => ({
  transform: [tipTransform(tips)],
  mark: { type: "circle", style: "hover", opacity: 0, size: 90 },
  encoding: {
    x: { field: x, type: xType },
    y: { field: y, type: "quantitative" },
    tooltip: { field: "tip" },
  },
});
