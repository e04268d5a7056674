import { fontFile } from "./font.ts";

const dotsPerInch = 300;

/** A pHYs chunk with its checksum: 11,811 dots to the metre, so that a document places the image at its size. */
const resolution = Buffer.from("000000097048597300002e2300002e230178a53f76", "hex");
/** The signature and the IHDR chunk, which must come first. */
const headerLength = 33;

/** Draws the SVG of a figure at 300 dots to the inch. */
export async function svgToPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import("@resvg/resvg-js");
  const png = new Resvg(svg, {
    fitTo: { mode: "zoom", value: dotsPerInch / 96 },
    font: { loadSystemFonts: false, fontFiles: [fontFile()], sansSerifFamily: "DejaVu Sans" },
    logLevel: "off",
  })
    .render()
    .asPng();
  return Buffer.concat([png.subarray(0, headerLength), resolution, png.subarray(headerLength)]);
}
