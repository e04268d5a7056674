import { fixed as withPlaces } from "@carryover/reporting";
import type { Scenario } from "@carryover/scenario";

const periodNames: Record<number, string> = { 1: "year", 4: "quarter", 12: "month", 52: "week" };

/** Puts the name of the scenario's period wherever a text says `{period}`. */
export const inPeriods = (text: string, { periodsPerYear }: Scenario): string =>
  text.replaceAll("{period}", periodNames[periodsPerYear] ?? "period");

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A rounded number, or a dash for a missing one. */
export const fixed = (value: number | null | undefined, decimals: number): string =>
  typeof value === "number" ? withPlaces(value, decimals) : "–";

/** A gross annual rate in percent. */
export const ratePercent = (gross: number): string => `${fixed(100 * (gross - 1), 2)}%`;
