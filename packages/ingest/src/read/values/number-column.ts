import { advice, message, option } from "@carryover/errors";
import {
  bare,
  hasDashedEighths,
  isNumberLike,
  type Mark,
  parseNumber,
  rangeOf,
} from "../cells/number-text.ts";
import { type Entry, errorAt, quoted, type Reading } from "../sheet.ts";

/** What is known of a column's decimal mark, besides its own cells. */
export interface NumberContext extends Reading {
  /** The user's word, which settles it. */
  mark?: Mark;
  delimiter?: string;
  /** Whether the series is of a kind that stays below 1,000, so that 9,800 has a decimal comma. */
  isSmall: boolean;
  /** Whether the dates are written as in countries that have a decimal comma. */
  isContinental: boolean;
  /** The mark that the other numbers of the file show. */
  markElsewhere(): Mark | undefined;
}

const other = (mark: Mark): Mark => (mark === "point" ? "comma" : "point");
const signs = { point: ".", comma: "," };

/** The mark of most of the numbers that can have only one. */
export function markShown(texts: string[]): Mark | undefined {
  const fits = (text: string, mark: Mark): number => (Number.isNaN(parseNumber(text, mark)) ? 0 : 1);
  const votes = texts.reduce((sum, text) => sum + fits(text, "point") - fits(text, "comma"), 0);
  return votes === 0 ? undefined : votes > 0 ? "point" : "comma";
}

/** The mark under which the values jump a thousandfold less often, as 1.116 does beside 917. */
function smootherMark(texts: string[]): Mark | undefined {
  const [point, comma] = (["point", "comma"] as const).map((mark) => {
    const sizes = texts.map((text) => Math.log(Math.abs(parseNumber(text, mark)))).filter(Number.isFinite);
    return sizes.filter((size, at) => Math.abs(size - sizes[at - 1]) > Math.log(100)).length;
  });
  return point === comma ? undefined : point < comma ? "point" : "comma";
}

/** Decides by the column, then its jumps, then the file, then custom, which may leave it open. */
function decimalMark(texts: string[], context: NumberContext): { mark: Mark; isOpen?: boolean } {
  const shown = context.mark ?? markShown(texts);
  // Unless one is shown, every value is whole, or reads both ways like 1,234.
  const marked = texts.find((text) => /[.,]/.test(text));
  if (shown || !marked) return { mark: shown ?? "point" };
  const used = marked.includes(",") ? "comma" : "point";
  const { delimiter, isSmall, isContinental, markElsewhere } = context;
  // Whoever separates thousands does so in 12345 too.
  const smoother = texts.some((text) => /\d{5}/.test(text)) ? used : smootherMark(texts);
  if (isSmall) return { mark: smoother ?? used };
  const elsewhere = markElsewhere();
  const found = smoother ?? elsewhere;
  if (found) return { mark: found, isOpen: elsewhere === other(found) };
  const isSemicolon = delimiter === ";";
  if (used === "comma")
    return { mark: isSemicolon || isContinental ? "comma" : "point", isOpen: !isSemicolon };
  return { mark: isSemicolon && isContinental ? "comma" : "point", isOpen: isSemicolon || isContinental };
}

/** Undoes the noise of a decimal that was printed from binary in full, such as 3.2200000000000002. */
function withoutNoise(value: number): number {
  const short = Number(value.toPrecision(10));
  return Math.abs(short - value) <= 1e-15 * Math.abs(value) ? short + 0 : value;
}

/** The values of cells that are not missing. A range gives its middle. */
export function readNumberColumn(entries: Entry[], context: NumberContext): number[] {
  // On a few values "bp" is Eurostat's flag of a break and a provisional figure. On most it is a unit.
  const inPoints = entries.filter(({ text }) => /bps?$/i.test(text));
  if (inPoints.length > Math.max(3, entries.length / 2)) {
    const [{ line, text }] = inPoints;
    throw errorAt(
      context.source,
      line,
      `${quoted(text)} is in basis points. Write the values in percent, without a unit.`,
    );
  }
  const ranges = entries.map(({ text }) => (isNumberLike(text) ? undefined : rangeOf(text)));
  // Alone, 412-6 could be a slip. A whole column of such quotes is in cents and eighths.
  const inEighths = entries.every(({ text }) => hasDashedEighths(text));
  const texts = entries.map(
    ({ text }, at) => ranges[at]?.[1] ?? bare(inEighths ? text.replace("-", "'") : text),
  );
  const written = texts.filter((_, at) => !entries[at].isStored);
  const { mark, isOpen } = decimalMark(written, context);
  const values = entries.map(({ line, text, isStored }, at) => {
    const [last, range] = [parseNumber(texts[at], isStored ? "point" : mark), ranges[at]];
    const value = range ? (parseNumber(range[0], mark) + last) / 2 : last;
    if (Number.isFinite(value)) return withoutNoise(value);
    const whose = context.mark ? message`that ${option("decimal")} names` : "of the other values";
    const problem =
      isNumberLike(text) && Number.isNaN(value)
        ? message`does not have the decimal mark "${signs[mark]}" ${whose}`
        : "is not a number";
    throw errorAt(
      context.source,
      line,
      message`${quoted(text)} ${problem}. Fix the value or leave it empty.`,
    );
  });
  if (!isOpen) return values;
  const at = texts.findIndex((text, index) => !entries[index].isStored && /[.,]/.test(text));
  const readings = `${quoted(entries[at].text)} is read as ${values[at]}, but could be ${parseNumber(texts[at], other(mark))}`;
  const remedy = message`Use ${option("decimal")} ${other(mark)} for that, or ${option("decimal")} ${mark} to confirm.`;
  const doubt = `${readings}; the file does not settle its decimal mark.`;
  context.warnings.push(
    message`${context.source}, line ${entries[at].line}: ${doubt} ${advice("decimal", remedy)}`,
  );
  return values;
}
