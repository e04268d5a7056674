import { inputError } from "@carryover/errors";
import { decodeBytes } from "@carryover/text";

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with line feeds as its line ends. */
export function decodeText(bytes: Uint8Array, source: string): string {
  const text = decodeBytes(bytes)
    .replace(/\r\n?/g, "\n")
    .replace(/[\uFEFF\u200B]|^ï»¿/g, "")
    .replaceAll("\x1a", "");
  if (text.includes("\0") || text.startsWith("%PDF")) {
    throw inputError(
      `${source} is not text, a workbook, Parquet or a zip. Save it as CSV in UTF-8, or as .xlsx.`,
    );
  }
  const start = text.slice(0, 2000).trimStart();
  if (/^<(!doctype html|html|head|body|title|h1|div|!--|\?xml)/i.test(start)) {
    throw inputError(
      `${source}, line 1: this is an HTML or XML page, such as a site's error page, not data. Download the series again as CSV.`,
    );
  }
  if (/^(\{\s*"|\[\s*\{)/.test(start)) {
    throw inputError(`${source}, line 1: this is JSON, not a table. Download the series again as CSV.`);
  }
  return text;
}
