import { type Entry, errorAt, quoted } from "./sheet.ts";

const missing = /^(?:|\.{1,3}|…|-{1,2}|[–—:]|-\(x\)|nd|nc|n\/?a|n\.a\.?|#n\/a(?: n\/a)?|#nv|nan|null|none)$/i;

export const isMissing = (text: string): boolean => missing.test(text);

/** A number without its unit and the spaces or apostrophes between its thousands. */
const bare = (text: string): string =>
  text
    .replace(/[％-９]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/g, "-")
    .replace(/^([-+]?)[$€£]\s?|\s?[%$€£]$/g, "$1")
    .replace(/^\((.*)\)$/, "-$1")
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "");

const patterns = {
  ".": /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ",": /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};
type Mark = keyof typeof patterns;

function parse(text: string, mark: Mark): number {
  if (!patterns[mark].test(text)) return Number.NaN;
  return Number(mark === "." ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", "."));
}

export function isNumberLike(text: string): boolean {
  const number = text.length > 60 ? "" : bare(text);
  return patterns["."].test(number) || patterns[","].test(number);
}

export interface NumberContext {
  source: string;
  delimiter?: string;
  /** Whether the series is of a kind that stays below 1,000, so that 9,800 has a decimal comma. */
  isSmall: boolean;
}

/** The mark under which the values of a column jump least. */
function smoothestMark(texts: string[]): Mark {
  const roughness = (mark: Mark): number =>
    texts
      .map((text) => Math.log1p(Math.abs(parse(text, mark))))
      .reduce((sum, size, at, sizes) => sum + (Math.abs(size - sizes[at - 1]) > 5 ? 1 : 0), 0);
  return roughness(",") < roughness(".") ? "," : ".";
}

function decimalMark(texts: string[], entries: Entry[], { source, delimiter, isSmall }: NumberContext): Mark {
  if (delimiter !== ";" && !texts.some((text) => text.includes(","))) return ".";
  const votes = texts.reduce(
    (sum, text) => sum + Number(patterns["."].test(text)) - Number(patterns[","].test(text)),
    0,
  );
  if (votes !== 0) return votes > 0 ? "." : ",";
  // Every value is whole, or reads both ways like 1,234.
  if (texts.some((text) => !/[.,]/.test(text))) return smoothestMark(texts);
  const withComma = entries[texts.findIndex((text) => text.includes(","))];
  if (!withComma) return ".";
  if (delimiter === ";" || isSmall) return ",";
  if (delimiter === ",") return ".";
  const problem = `the comma in ${quoted(withComma.text)} could mark decimals or thousands.`;
  throw errorAt(source, withComma.line, `${problem} Save the numbers with a decimal point and no separator.`);
}

/** Undoes the noise of a decimal that was printed from binary in full, such as 3.2200000000000002. */
function withoutNoise(value: number): number {
  const short = Number(value.toPrecision(10));
  return Math.abs(short - value) <= 1e-15 * Math.abs(value) ? short + 0 : value;
}

/** The values of cells that are not missing. The decimal mark is decided from all of them. */
export function readNumberColumn(entries: Entry[], context: NumberContext): number[] {
  const texts = entries.map(({ text }) => (text.length > 60 ? "?" : bare(text)));
  const mark = decimalMark(texts, entries, context);
  return texts.map((text, at) => {
    const value = parse(text, mark);
    if (Number.isFinite(value)) return withoutNoise(value);
    const { line, text: written } = entries[at];
    const problem =
      isNumberLike(written) && Number.isNaN(value)
        ? `does not have the decimal mark "${mark}" of the other values`
        : "is not a number";
    throw errorAt(context.source, line, `${quoted(written)} ${problem}. Fix the value or leave it empty.`);
  });
}
