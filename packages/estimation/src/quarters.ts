/** Such as `1962Q1`, from 4 × year + quarter − 1. */
export const quarterName = (quarter: number): string => `${Math.floor(quarter / 4)}Q${(quarter % 4) + 1}`;

/** 4 × year + quarter − 1 for text such as `1962Q1`, else `undefined`. */
export function parseQuarter(text: string): number | undefined {
  const match = /^(\d{4})[-: ]?Q([1-4])$/i.exec(text.trim());
  return match ? Number(match[1]) * 4 + Number(match[2]) - 1 : undefined;
}

/** A quarterly series, and what to call it in messages. */
export interface QuarterlySeries {
  source: string;
  /** Such as `1962Q1`, rising. */
  quarters: string[];
  values: number[];
}

/** An end of a sample, as `parseQuarter` gives it. A year stands for its first quarter, or its last. */
export const parseSampleEnd = (text: string, end: "from" | "to"): number | undefined =>
  /^\d{4}$/.test(text.trim()) ? 4 * Number(text) + (end === "from" ? 0 : 3) : parseQuarter(text);
