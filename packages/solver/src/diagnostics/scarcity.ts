import { advice, message } from "@carryover/errors";
import type { StorageModel } from "@carryover/model";
import { extent } from "@carryover/numerics";

/**
 * Says so if the worst harvest all but starves a market whose price has no cap. Expectations then rest on prices many
 * thousands of times the usual one, which is the likely cause of any failure or inaccuracy.
 */
export function scarcityDiagnosis({ harvest, output, demand, priceCap }: StorageModel): string | undefined {
  const share = (harvest.lower + extent(output)[0] - demand.lowerBound) / harvest.mean;
  if (priceCap < Infinity || share > 0.15) return undefined;
  return message`The worst harvest, when demand is highest, leaves ${(100 * share).toFixed(0)}% of the mean harvest to consume, and the price there swamps every expectation. ${advice("truncation", "Lower the harvest's cv or truncation, or the swings in demand, or use a lognormal harvest.")}`;
}
