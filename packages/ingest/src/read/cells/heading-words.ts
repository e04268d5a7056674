import { simplified, withoutFootnotes } from "../sheet.ts";

const heading =
  (pattern: RegExp) =>
  (cell = ""): boolean =>
    cell.length < 60 && pattern.test(simplified(withoutFootnotes(cell)));

export const isMonthWord = heading(/^(?:months?|mon|mo|monat|mois|mes|mese)$/);
export const isQuarterWord = heading(/^(?:quarters?|qtr|q|quartal|trimestre)$/);
export const isDayWord = heading(/^(?:day|tag|jour|dia)$/);

/** Whether a heading announces dates or a part of them. */
export const isDateWord = heading(
  /^(?:(?:observation|ref|reference|marketing|market|mkt|crop|fiscal|calendar|trade|time) ?)?(?:dates?|time|datetime|timestamp|period|years?|quarter|qtr|months?|day|yyyymm(?:dd)?|datum|fecha|jahr|annee|ano|anno|monat|mois|mes)$/,
);

/** Years that need not start in January. */
export const isOwnYearWord = heading(
  /\b(?:(?:marketing|market|mkt|crop|fiscal|trade) ?(?:year|yr)|year (?:beginning|starting)|season|campagne|campana|safra|wirtschaftsjahr)|^(?:my|marketing|market|mkt|crop|fiscal)$/,
);

/** Dates that tell when a value was published or falls due, rather than when it was observed. */
export const isSideDateWord = heading(
  /release|update|expir|maturity|realtime|vintage|publi|revis|deliver|contract|\bload/,
);

/** The month or the date in which a value was forecast. */
export const isVintageWord = heading(/forecast|proj|estimat|vintage|report|wasde|as of/);

/** Dates on which a rate was changed, and the rates that central banks set. */
export const isChangeWord = heading(/change|effect|decision|meeting|\bsince\b|valid|gultig|vigen|vigueur/);
export const isPolicyRateWord = heading(
  /^(?:new )?(?:rates?|level|taux|tasa|taxa|zinssatz)(?: in)?(?: percent| pct| p a)?$|(?:policy|bank|base|key|cash|official|interest|discount|repo|refinancing) rate|target|facility|leitzins|selic|taux directeur/,
);

export const isValueWord = heading(/^(?:obs ?)?(?:value|price|amount)$/);
export const isPriceWord = heading(/^(?:obs ?|px )?(?:value|price|settle(?:ment)?|close|last)(?: price)?$/);

/** How much was traded, which an exchange gives beside the price. */
export const isTradingWord = heading(/^(?:total |px )?(?:vol|volume|open ?int(?:erest)?|oi)$/);

export const isUnitWord = heading(
  /^(?:units?|uom|einheit|unite|unidade?)(?: (?:of )?(?:desc|description|name|measure|measurement))?$/,
);
export const isMultiplierWord = heading(/^(?:unit )?(?:mult|multiplier|scale|dimension)$/);

/** The label of a row above the data that tells something of each column, but does not name it. */
export const isMetadataWord = heading(
  /^(?:pre ?)?(?:units?|einheit|dimension|multiplier|scale|currency|decimals|frequency|source|quelle|category|comment|time format|seasonal adj\w*|base period|stand vom)\b/,
);

/** Numbers that identify, and measure nothing. */
export const isCodeWord = heading(/\b(?:code|id|ansi|fips|latitude|longitude)\b/);

/** Text about one observation, which changes along a series. */
export const isRemarkWord = heading(/flag|status|note|comment|remark|source|conf\b|weekday|contract/);

/** A column that may mark values as estimates or projections. */
export const isFlagWord = heading(/flag|status|\bproj|estimat|forecast|^(?:type|period|notes?|remarks?)$/);

/** The label of a row that describes the columns, or of one that only tells when they were published. */
export const isDescriptionWord = heading(/title|description|\bname\b|cdid|series id|sourcekey/);
export const isReleaseWord = heading(/release|update|notes/);

/** A heading of dates in a language that writes a decimal comma. */
export const isContinentalWord = heading(/^(?:datum|fecha|data|jahr|annee|ano|anno)$/);
