import { simplified } from "../sheet.ts";

const heading =
  (pattern: RegExp) =>
  (cell = ""): boolean =>
    cell.length < 60 && pattern.test(simplified(cell));

export const isMonthWord = heading(/^(?:months?|mon|mo|monat|mois|mes|mês|mese)$/);
export const isQuarterWord = heading(/^(?:quarters?|qtr|q|quartal|trimestre)$/);
export const isDayWord = heading(/^(?:day|tag|jour|d[ií]a)$/);

/** Whether a heading announces dates or a part of them. */
export const isDateWord = heading(
  /^(?:(?:observation|ref|reference|marketing|market|mkt|crop|fiscal|calendar|trade|time) ?)?(?:dates?|time|datetime|timestamp|period|years?|quarter|qtr|months?|day|yyyymm(?:dd)?|datum|fecha|jahr|année|año|ano|anno|monat|mois|mes)$/,
);

export const isOwnYearWord = heading(/\b(?:marketing|market|mkt|crop|fiscal|season)/);

/** Dates that tell when a value was published or falls due, rather than when it was observed. */
export const isSideDateWord = heading(
  /release|update|expir|maturity|realtime|vintage|publi|revis|deliver|contract|\bload/,
);

export const isValueWord = heading(/^(?:obs ?)?(?:value|price|amount)$/);

/** Numbers that identify, and measure nothing. */
export const isCodeWord = heading(/\b(?:code|id|ansi|fips|latitude|longitude)\b/);

/** Text about one observation, which changes along a series. */
export const isRemarkWord = heading(/flag|status|note|comment|remark|source|conf\b|weekday|contract/);

/** The label of a row that describes the columns, or of one that only tells when they were published. */
export const isDescriptionWord = heading(/title|description|\bname\b|cdid|series id|sourcekey/);
export const isReleaseWord = heading(/release|update|notes/);

/** A heading of dates in a language that writes a decimal comma. */
export const isContinentalWord = heading(/^(?:datum|fecha|data|jahr|année|año|ano|anno)$/);
