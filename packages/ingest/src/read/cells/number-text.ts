const markers = [
  /|\.{1,4}|…|-{1,3}|[–—]|-\(x\)|n[dc]|n[./]? ?[ad]\.?|nan|null|none|nil|<na>|missing/,
  /no data(?: reported)?|not (?:available|applicable)|withheld|k\. ?a\.|s\/d|n\.c\.|[x*?/]/,
  // Stata and SQL dumps; spreadsheets, Bloomberg and Datastream
  /\.[a-z]|\\N|#n\/?a\b.*|#n[vb]|#n\/d|\$\$er:.*/,
  // Eurostat, with its flags; the USDA and the ONS; the EIA
  /:(?: ?@?[a-z]{1,3})?|[([](?:na|[cdsxz])[)\]]|w|nm/,
];
const missing = new RegExp(`^(?:${markers.map(({ source }) => source).join("|")})$`, "i");

export const isMissing = (text: string): boolean => missing.test(text);

const plain = /^-?\d{1,30}(?:\.\d{1,29})?$/;

/** What marks a value as provisional, revised or estimated. */
const flag = /(?<=\d)(?: ?\*+| ?[([][a-z]{1,2}[)\]]| (?!bp)[bdeprsu]{1,3})$/i;

/** A number without its unit, its flag, and the spaces or apostrophes between its thousands. */
export const bare = (text: string): string =>
  plain.test(text)
    ? text
    : text.length > 60
      ? "?"
      : text
          .replace(flag, "")
          .replace(/[％-９]/g, (wide) => wide.normalize("NFKC"))
          .replace(/[−–]/g, "-")
          .replace(/^([-+]?)(?:US|R)?[$€£¥₹]\s?|\s?[%$€£]$/g, "$1")
          .replace(/^\((.*)\)$/, "-$1")
          .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "");

const patterns = {
  point: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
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
  const number = /[\d０-９]/.test(text) ? bare(text) : "";
  return patterns.point.test(number) || patterns.comma.test(number);
}
