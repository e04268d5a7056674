import { createHash } from "node:crypto";
import { roundTo } from "../rounding.ts";

// Vega escapes the brackets in text and the quotes in attributes, so these patterns never reach a user's words.
const tag = /<[^>]+>/g;
const geometry = / (d|transform|[xy][12]?|width|height|offset)="([^"]*)"/g;
const fraction = /-?\d*\.?\d+e-\d+|-?\d*\.\d+/g;
// These change nothing in a file. The PDF writer refuses the dashes, which are Vega-Lite's way to say solid.
const idle = / (stroke-dasharray="1,0"|opacity="1"|pointer-events="none"|transform="translate\(0,0\)")/g;
const unpainted = /<path class="(back|fore)ground"(?![^>]* (fill|stroke)=)[^>]*\/>/g;
const definition = /(?<= id="|url\(#)(?:clip|gradient_)\d+/g;

const rounded = (element: string): string =>
  element.replace(idle, "").replace(geometry, (_, name: string, value: string) => {
    const numbers = value.replace(fraction, (number) => String(roundTo(Number(number), 2)));
    return ` ${name}="${numbers}"`;
  });

export const escaped = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/**
 * Rounds coordinates to a hundredth of a pixel, and names definitions after the drawing and not after Vega's
 * process-wide counter. Figures inlined in one page then keep their own clip paths too.
 */
export function stableSvg(svg: string, description?: string): string {
  const drawing = svg.replace(unpainted, "").replace(tag, rounded);
  const rename = (nameOf: (id: string) => string): string =>
    drawing.replace(tag, (element) => element.replace(definition, nameOf));
  const prefix = createHash("sha256")
    .update(rename(() => ""))
    .digest("hex")
    .slice(0, 8);
  const ids: string[] = [];
  const named = rename((id) => {
    if (!ids.includes(id)) ids.push(id);
    return `d${prefix}-${ids.indexOf(id)}`;
  });
  const title = description ? ` role="img"><title>${escaped(description)}</title>` : ">";
  // One group to a line keeps the differences between two committed versions readable.
  return `${named.replace(">", () => title).replaceAll("><g", ">\n<g")}\n`;
}
