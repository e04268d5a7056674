import type { Spec } from "../charts/spec.ts";
import { loadFont, textWidth } from "./font.ts";
import { stableSvg } from "./stable-svg.ts";

interface TextMetrics {
  width(item: { fontSize?: number }, text: unknown): number;
}

type Node = { layer?: Node[]; hconcat?: Node[]; vconcat?: Node[]; mark?: { style?: unknown } };

/** A file has no pointer, so it needs none of the invisible points that carry tooltips. */
function withoutHover(node: Node): Node {
  const copy = { ...node };
  for (const key of ["layer", "hconcat", "vconcat"] as const) {
    if (node[key]) copy[key] = node[key].filter(({ mark }) => mark?.style !== "hover").map(withoutHover);
  }
  return copy;
}

export const loadVega = () => Promise.all([import("vega"), import("vega-lite"), loadFont()]);

/** Draws a Vega-Lite spec as SVG. The same spec gives the same text, whatever was drawn before. */
export async function renderSvg(spec: Spec): Promise<string> {
  const [vega, { compile }, font] = await loadVega();
  // Without a canvas Vega guesses widths from the number of characters.
  (vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = (item, text) =>
    (item.fontSize ?? 11) * textWidth(font, String(text ?? "").trim());
  const view = new vega.View(vega.parse(compile(withoutHover(spec as Node) as Spec).spec), {
    renderer: "none",
  });
  // Vega logs a failure and draws what it has. Half a figure must not pass for a whole one.
  const failures: unknown[] = [];
  Object.assign(view, { error: (failure: unknown) => failures.push(failure) });
  try {
    const svg = await view.toSVG();
    if (failures.length > 0) throw failures[0];
    return stableSvg(svg, spec.description);
  } finally {
    view.finalize();
  }
}
