import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Font } from "fontkit";

/** The one font of every rendered figure. No system font is read, so every machine draws the same. */
export const fontFile = (): string =>
  createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf");

let font: Promise<Font> | undefined;

/** The parsed font, loaded once for each thread. */
export function loadFont(): Promise<Font> {
  font ??= import("fontkit").then(({ create }) => create(readFileSync(fontFile())) as Font);
  return font;
}

/** The width of `text` at a font size of 1, without kerning. */
export function textWidth(face: Font, text: string): number {
  let width = 0;
  for (const character of text) width += face.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth;
  return width / face.unitsPerEm;
}
