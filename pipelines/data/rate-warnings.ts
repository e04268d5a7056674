import { cpiReach, type Expectations, parseQuarter, quarterName } from "@carryover/estimation";
import { gapWarnings } from "@carryover/ingest";

type WithGaps = Parameters<typeof gapWarnings>[0];

/** Warnings of the gaps in the yield and the CPI that the real rates of a sample rest on. */
export function rateWarnings(
  yields: WithGaps,
  cpi: WithGaps,
  { from, to, expectations }: { from: string; to: string; expectations: Expectations },
): string[] {
  const { before, after } = cpiReach(expectations);
  const shifted = (quarter: string, by: number): string => quarterName(Number(parseQuarter(quarter)) + by);
  return [...gapWarnings(yields, from, to), ...gapWarnings(cpi, shifted(from, -before), shifted(to, after))];
}
