import { buffer } from "node:stream/consumers";
import { loadFont } from "./font.ts";

const pointsPerPixel = 72 / 96;

/** svg-to-pdfkit skips glyphs without width, such as the bar of p̄. A spacing bar, overprinted, looks the same. */
const withSpacingMacrons = (svg: string): string =>
  svg.replace(/>[^<]+<\/text>/g, (text) =>
    text.replace(/(\p{L})\u0304/gu, '<tspan dx="0.06em">¯</tspan><tspan dx="-0.51em">$1</tspan>'),
  );

/** Draws the SVG of a figure as a vector PDF of its own size, with the font embedded. */
export async function svgToPdf(svg: string): Promise<Uint8Array> {
  const [{ default: PdfDocument }, { default: draw }, face] = await Promise.all([
    import("pdfkit"),
    import("svg-to-pdfkit"),
    loadFont(),
  ]);
  // PDFKit also takes a parsed font, though its declarations do not say so. A path would be parsed for each document.
  const font = face as unknown as string;
  const [width, height] = ["width", "height"].map(
    (name) => pointsPerPixel * Number(new RegExp(` ${name}="([\\d.]+)"`).exec(svg)?.[1]),
  );
  const document = new PdfDocument({
    size: [width, height],
    margin: 0,
    font,
    // The date also seeds the file's identifier.
    info: { Creator: "Carryover", CreationDate: new Date(0) },
  });
  draw(document, withSpacingMacrons(svg), 0, 0, { width, height, fontCallback: () => font });
  document.end();
  return buffer(document);
}
