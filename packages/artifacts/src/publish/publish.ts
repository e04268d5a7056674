import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { replaceDatabase } from "../database/replace.ts";
import { withFolderLock } from "../files/folder-lock.ts";
import { removingAfter } from "../files/interrupt.ts";
import { ifPossible } from "../files/read.ts";
import { setAside } from "../files/set-aside.ts";
import { removeLeftovers, temporaryPath } from "../files/temporary.ts";
import { listed } from "../run/changes.ts";
import type { History } from "../run/history.ts";
import type { PublishOptions } from "../run/options.ts";
import type { Store } from "../store/store.ts";
import { type Made, manifestFile } from "./manifest.ts";
import {
  type Context,
  type Outdated,
  outdatedIn,
  type Plan,
  planPublication,
  reasonsByStage,
} from "./plan.ts";

/** What publishing adds to a stage's result. */
interface Remark {
  reason: string;
  warnings: string[];
}

/** Files that are in the way and that nothing shows to be ours. */
function strangersIn(plan: Plan, store: Store, hasPublishedHere: boolean): Outdated[] {
  const isOurs = (path: string): boolean =>
    plan.previous ? path === manifestFile || plan.previous.has(path) : hasPublishedHere;
  return outdatedIn({ ...plan, database: undefined }).filter(
    ({ path, found }) => found !== undefined && !isOurs(path) && !store.hasFile(found),
  );
}

/** Writes everything under temporary names before it renames anything, so a full disk changes nothing. */
async function carryOut(
  plan: Plan,
  out: string,
  store: Store,
  history: History,
): Promise<Map<string, Remark>> {
  const remarks = new Map<string, Remark>();
  for (const [stage, reason] of reasonsByStage(plan)) remarks.set(stage, { reason, warnings: [] });
  const staged = outdatedIn(plan).map((output) => {
    const path = join(out, output.path);
    return { output, path, temporary: temporaryPath(dirname(path)) };
  });
  const temporaries = staged.map(({ temporary }) => temporary);
  await removingAfter(temporaries, async () => {
    for (const { output, temporary } of staged) {
      mkdirSync(dirname(temporary), { recursive: true });
      writeFileSync(temporary, output.bytes());
    }
    const { database } = plan;
    const fresh = staged.find(({ output }) => output === database);
    if (database && fresh) {
      const { isKept, warnings } = await replaceDatabase(fresh.path, fresh.temporary);
      remarks.set(database.stage, { reason: isKept ? "" : database.reason, warnings });
      const approval = { key: database.approval, tables: [], files: [], warnings: [] };
      if (isKept) ifPossible(() => store.writeEntry(approval));
    }
    const strangers = strangersIn(plan, store, history.hasPublishedTo(out));
    if (strangers.length > 0) {
      const paths = strangers.map(({ path }) => path);
      const warning = `Moved ${listed(paths)} to ${setAside(out, paths)}: no earlier run here wrote that.`;
      remarks.get(strangers[0].stage)?.warnings.push(warning);
    }
    for (const path of plan.obsolete) rmSync(join(out, path), { force: true });
    // The manifest is last: it vouches for the rest.
    for (const { output, path, temporary } of staged) if (output !== database) renameSync(temporary, path);
  });
  return remarks;
}

/** Makes the output folder hold what the stages made, touching only what differs. */
export async function publish(
  stages: Made[],
  options: PublishOptions,
  context: Context,
  history: History,
): Promise<Map<string, Remark>> {
  const { out } = options;
  const folders = stages.flatMap(({ entry }) => entry.files.map(({ path }) => dirname(join(out, path))));
  for (const folder of new Set([out, ...folders])) removeLeftovers(folder);
  let remarks = new Map<string, Remark>();
  if (outdatedIn(planPublication(stages, options, context)).length > 0) {
    await withFolderLock(out, async () => {
      // Another run may have published while this one waited.
      remarks = await carryOut(planPublication(stages, options, context), out, context.store, history);
    });
  }
  history.recordFolder(out);
  return remarks;
}
