import type { Spec } from "../charts/spec.ts";
import { svgToPdf } from "./pdf.ts";
import { svgToPng } from "./png.ts";
import { renderSvg } from "./svg.ts";

/** The file extensions that a figure can have. */
const figureFormats = ["svg", "png", "pdf", "vl.json"] as const;
export type FigureFormat = (typeof figureFormats)[number];

/**
 * The contents of a figure's files, by extension. Only the libraries that the chosen formats need are loaded.
 *
 * @example const { png } = await renderFigure(spec, ["png"]);
 */
export async function renderFigure<Format extends FigureFormat = FigureFormat>(
  spec: Spec,
  formats: readonly Format[] = figureFormats as readonly FigureFormat[] as Format[],
): Promise<Record<Format, string | Uint8Array>> {
  const svg = formats.some((format) => format !== "vl.json") ? await renderSvg(spec) : "";
  const writers = {
    svg: () => svg,
    png: () => svgToPng(svg),
    pdf: () => svgToPdf(svg),
    "vl.json": () => `${JSON.stringify(spec)}\n`,
  };
  const files: [Format, string | Uint8Array][] = [];
  for (const format of formats) files.push([format, await writers[format]()]);
  return Object.fromEntries(files) as Record<Format, string | Uint8Array>;
}
