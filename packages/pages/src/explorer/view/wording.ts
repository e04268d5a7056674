import type { Scenario } from "@carryover/scenario";

const periodNames: Record<number, string> = { 1: "year", 4: "quarter", 12: "month", 52: "week" };

/** Puts the name of the scenario's period wherever a text says `{period}`. */
export const inPeriods = (text: string, { periodsPerYear }: Scenario): string =>
  text.replaceAll("{period}", periodNames[periodsPerYear] ?? "period");

/** A rounded number with a true minus sign, and no sign if it rounds to zero. */
export function fixed(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined) return "–";
  const text = value.toFixed(decimals);
  return text.replace("-", Number(text) === 0 ? "" : "−");
}

/** A gross annual rate in percent. */
export const ratePercent = (gross: number): string => `${fixed(100 * (gross - 1), 2)}% a year`;
