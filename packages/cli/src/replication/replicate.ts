import { join } from "node:path";
import { computationError } from "@carryover/errors";
import {
  type Check,
  type Replication,
  type ReplicationOptions,
  replicate,
  replicationStatus,
} from "@carryover/pipelines";
import { defineTable, toText } from "@carryover/tables";
import { listed } from "@carryover/text";
import type { ReplicationFlags } from "../commands/replication.ts";
import { type RateSelectionFlags, rateSelections } from "../data/selection.ts";
import { passedTo } from "../flags.ts";
import { withProgress } from "../progress.ts";
import { print, printJson, warn } from "../terminal.ts";

function optionsOf({
  data,
  out,
  cache,
  set,
  jobs,
  force,
  json: _,
  ...rest
}: ReplicationFlags): ReplicationOptions {
  return {
    data,
    out,
    cache,
    set,
    jobs,
    force,
    selections: rateSelections(passedTo<RateSelectionFlags>()(rest)),
  };
}

const checkTable = defineTable("checks", "The ledger.", {
  check: ["text", "Its id"],
  published: ["text", "The paper's number or bound"],
  computed: ["float?", "This run's value"],
  tolerance: ["text", "Around the published value, or the one named"],
  verdict: ["text", "The outcome"],
});

const checksText = (checks: Check[]): string =>
  toText(
    checkTable.fromRows(
      checks.map(({ id, relation, published, computed, tolerance, heldTo, verdict }) => ({
        check: id,
        published: `${relation === "near" ? "" : `${relation} `}${published}`,
        computed,
        tolerance: `${heldTo ?? ""} ± ${tolerance}`.trim(),
        verdict,
      })),
    ),
    5,
  );

function summary({ stages, checks }: Replication, out: string): string {
  const ran = stages.filter(({ status }) => status === "ran").length;
  const count = (verdict: Check["verdict"]): number =>
    checks.filter((check) => check.verdict === verdict).length;
  const incomparable = count("not-comparable") > 0 ? `, ${count("not-comparable")} not comparable` : "";
  return [
    `${checks.length} published numbers and claims: ${count("reproduced")} reproduced, ` +
      `${count("discrepancy")} documented discrepancies, ${count("failed")} failed${incomparable}.`,
    `${stages.length} stages: ${ran} ran, ${stages.length - ran} cached.`,
    `Open ${join(out, "index.html")} for the report, or ${join(out, "replication.md")} for the ledger.`,
  ].join("\n");
}

async function runAndPrint(flags: ReplicationFlags, isListed: (check: Check) => boolean): Promise<Check[]> {
  const replication = await withProgress((onProgress) => replicate({ ...optionsOf(flags), onProgress }));
  warn(replication.warnings);
  const shown = replication.checks.filter(isListed);
  if (flags.json) printJson(replication);
  else print(`${shown.length > 0 ? `${checksText(shown)}\n` : ""}${summary(replication, flags.out)}`);
  return replication.checks;
}

export async function replicateCommand(flags: ReplicationFlags): Promise<void> {
  await runAndPrint(flags, ({ verdict }) => verdict === "discrepancy" || verdict === "failed");
}

export async function checkCommand(flags: ReplicationFlags): Promise<void> {
  const checks = await runAndPrint(flags, () => true);
  if (checks.every(({ verdict }) => verdict === "not-comparable")) {
    throw computationError(
      "Nothing was compared: the published numbers hold only for the paper's sample and calibration. To run others, use carryover replicate.",
    );
  }
  const failed = checks.filter(({ verdict }) => verdict === "failed").map(({ id }) => id);
  if (failed.length === 0) return;
  throw computationError(
    `${failed.length} of the published numbers did not hold: ${listed(failed, 5)}. See ${join(flags.out, "replication.md")}.`,
  );
}

const staleTable = defineTable("stale", "Stale stages.", {
  name: ["text", "The stage"],
  reason: ["text", "Why it is stale"],
});

export async function statusCommand(flags: ReplicationFlags): Promise<void> {
  const stages = await replicationStatus(optionsOf(flags));
  const stale = stages.filter(({ status }) => status === "stale");
  if (flags.json) printJson({ stages });
  else if (stale.length === 0) print(`All ${stages.length} stages are fresh.`);
  else print(`${toText(staleTable.fromRows(stale))}\n${stale.length} of ${stages.length} stages are stale.`);
}
