import { dirname, join } from "node:path";
import { withFolderLock } from "../files/folder-lock.ts";
import { ifPossible } from "../files/read.ts";
import { removeLeftovers } from "../files/temporary.ts";
import type { PublishOptions } from "../run/options.ts";
import type { Store } from "../store/store.ts";
import { type Made, manifestFile } from "./manifest.ts";
import { type Context, outdatedIn, type Plan, planPublication, reasonsByStage } from "./plan.ts";
import { replaceFiles } from "./replace.ts";

export interface Publication {
  /** What was wrong with each stage's outputs. */
  reasons: Map<string, string>;
  warnings: string[];
}

async function carryOut(plan: Plan, out: string, store: Store): Promise<Publication> {
  const { previous, database, obsolete } = plan;
  // The manifest is last: it vouches for the rest. After a kill it lags behind, and the cache vouches instead.
  const files = outdatedIn(plan).map(({ path, bytes }) => ({ path, contents: bytes() }));
  const isOurs = (path: string, hash: string): boolean =>
    path === manifestFile ? previous !== undefined : previous?.get(path) === hash || store.hasFile(hash);
  const { warnings, isDatabaseKept } = await replaceFiles(out, files, { isOurs, obsolete });
  if (!database || !isDatabaseKept) return { reasons: reasonsByStage(plan), warnings };
  ifPossible(() => store.writeEntry({ key: database.approval, tables: [], files: [], warnings: [] }));
  return { reasons: reasonsByStage({ ...plan, database: undefined }), warnings };
}

/** Makes the output folder hold what the stages made, touching only what differs. */
export async function publish(
  stages: Made[],
  options: PublishOptions,
  context: Context,
): Promise<Publication> {
  const { out } = options;
  const folders = stages.flatMap(({ entry }) => entry.files.map(({ path }) => dirname(join(out, path))));
  for (const folder of new Set([out, ...folders])) removeLeftovers(folder);
  let publication: Publication = { reasons: new Map(), warnings: [] };
  if (outdatedIn(planPublication(stages, options, context)).length > 0) {
    await withFolderLock(out, async () => {
      // Another run may have published while this one waited.
      publication = await carryOut(planPublication(stages, options, context), out, context.store);
    });
  }
  return publication;
}
