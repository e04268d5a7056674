import { createHash } from "node:crypto";
import { Build, type Facts } from "@carryover/artifacts";
import type { ResponseOptions } from "@carryover/dynamics";
import type { Scenario } from "@carryover/scenario";
import type { Axis, Shard } from "./grid.ts";

/** All that the user chooses and that the rows depend on. */
export interface SweepSettings {
  base: Scenario;
  axes: Axis[];
  response: ResponseOptions;
}

/** The name of the files, without their endings. */
export const sweepName = (shard?: Shard): string =>
  shard ? `sweep-${shard.index}-of-${shard.count}` : "sweep";

const hashOf = (value: unknown): string => createHash("sha256").update(JSON.stringify(value)).digest("hex");

/**
 * What each shard records about its sweep, so that none is joined to another. Shards outlive a release, so the same
 * arguments must keep their hashes, which test/releases checks.
 */
export const sweepFacts = ({ base, axes, response }: SweepSettings): Facts => ({
  sweep_scenario: hashOf({ ...base, name: undefined }),
  sweep_grid: hashOf(axes),
  sweep_shock: hashOf(response),
  sweep_code: new Build().codeOf("sweep-cell").hash,
});
