const markers = [
  /|\.{1,4}|…|-{1,3}|[–—]|-\(x\)|n[dc]|n[./]? ?[ad]\.?|nan|null|none|nil|<na>|missing/,
  /no data(?: reported)?|not (?:available|applicable)|withheld|k\. ?a\.|s\/d|n\.c\.|[x*?/]/,
  // Stata and SQL dumps; spreadsheets, Bloomberg and Datastream
  /\.[a-z]|\\N|#n\/?a\b.*|#n[vb]|#n\/d|\$\$er:.*/,
  // Eurostat, with its flags; the USDA and the ONS; the EIA
  /:(?: ?[a-z]{0,3}(?:[@|][a-z])?)|[([](?:na|[cdsxz])[)\]]|w|nm/,
];
const missing = new RegExp(`^(?:${markers.map(({ source }) => source).join("|")})$`, "i");

export const isMissing = (text: string): boolean => missing.test(text);

const plain = /^-?\d{1,30}(?:\.\d{1,29})?$/;

/** What marks a value as provisional, revised or estimated. The run of letters is Eurostat's. */
const flag =
  /(?<=[\d%])(?: ?\*+| ?[([][a-z]{1,2}[)\]]| [bcdefinprsuz]{1,4}| [a-z]{0,4}[@|][a-z]|[efpr]| \d\d?\/)$/i;

export const flagOf = (text: string): string => (plain.test(text) ? "" : (flag.exec(text)?.[0].trim() ?? ""));

/** With enough decimals that its point cannot be taken for one between thousands. */
const mixed = (whole: string, fraction: number): string => whole + fraction.toFixed(8).slice(1);

const powers: Record<string, string> = { K: "e3", M: "e6", B: "e9" };

/** A number without its unit, its flag, and the spaces or apostrophes between its thousands. */
export function bare(text: string): string {
  if (plain.test(text)) return text;
  if (text.length > 60) return "?";
  return (
    text
      .replace(flag, "")
      .replace(/[％-９]/g, (wide) => wide.normalize("NFKC"))
      .replace(/[−–]/g, "-")
      .replace(/^([-+]?)(?:(?:US|R)?[$€£¥₹]|Rs\.?)\s?|\s?[%$€£¢]$/g, "$1")
      .replace(/^\((.*)\)$/, "-$1")
      // Grain futures are quoted in cents and eighths: 412'6 is 412 3/4. An s marks a settlement.
      .replace(/^([-+]?[\d,]+)['’^]([0-7])s?$/, "$1 $2/8")
      .replace(/ ?([¼-¾⅛-⅞])$/, (_, sign) => ` ${sign.normalize("NFKD").replace("⁄", "/")}`)
      .replace(/^([-+]?[\d,]+) (\d\d?)\/([248]|16|32)$/, (all, whole, above, below) =>
        Number(above) < Number(below) ? mixed(whole, above / below) : all,
      )
      // Without decimals, 3M is more often a maturity than three million.
      .replace(/(?<=[.,]\d+)[KMB]$/, (letter) => powers[letter])
      .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "")
  );
}

// In India the digits before the last three go in pairs: 72,10,000.
const patterns = {
  point: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  comma: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};
export type Mark = keyof typeof patterns;

/** The value of a bare number, or NaN if it cannot have this decimal mark. */
export function parseNumber(text: string, mark: Mark): number {
  if (!patterns[mark].test(text)) return Number.NaN;
  return Number(mark === "point" ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", "."));
}

export function isNumberLike(text: string): boolean {
  if (plain.test(text)) return true;
  // Dates and words, which most other cells are, are dismissed before the slower work.
  if (/^\d+[-/]\d|^(?!US|R)[a-z]/i.test(text)) return false;
  const number = /[\d０-９]/.test(text) ? bare(text) : "";
  return patterns.point.test(number) || patterns.comma.test(number);
}

/** Whether a cell could be cents and eighths with a dash between them. It may be a month too, as 1002-4 is. */
export const hasDashedEighths = (text: string): boolean => /^\d{3,4}-[0-7]s?$/.test(text);

/** The two ends of a range such as `4.10-5.30`, as bare numbers. */
export function rangeOf(text: string): [string, string] | undefined {
  const parts = text.length > 60 ? [] : text.split(/(?<=[\d%]) ?(?:[-–—]|to) ?/).map(bare);
  const rises = (mark: Mark): boolean => parseNumber(parts[0], mark) < parseNumber(parts[1], mark);
  return parts.length === 2 && (rises("point") || rises("comma")) ? [parts[0], parts[1]] : undefined;
}

const figuresAmongSigns = new RegExp(
  [
    // A currency, a word of approximation, or any few words before a number with decimals
    String.raw`^(?:(?:[A-Z]{3}|Euros?|kr|Rp|Fr|R|ca|about|approx|circa|over|under)\.? |[A-Z]{1,2}(?=\p{Sc})|\p{L}[\p{L}\d. ]{0,11}?(?=\W?\d+[.,]\d+(?![\d.])))?`,
    String.raw`[^\p{L}\p{N}#]{0,3}\p{N}\P{L}*`,
    // A unit or a flag
    String.raw`(?:\p{L}[\p{L}\p{Sc}/. ]{0,30}\)?)?$`,
  ].join(""),
  "u",
);

/**
 * Whether a cell was meant for a number, even if it cannot be read as one: figures with a few other signs or
 * letters around them, as in `110'16`, `USD 4.5` or `12 kt`, or a spreadsheet's error. Times and ranks are not.
 */
export const looksLikeValue = (text: string): boolean =>
  isNumberLike(text) ||
  /^#[A-Z/0]+[!?]$/.test(text) ||
  (text.length < 40 && figuresAmongSigns.test(text) && !/^\d\d?:\d\d|^\d+(?:st|nd|rd|th)\b/.test(text));
