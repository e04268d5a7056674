import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { type NewFile, saveFiles } from "@carryover/artifacts";

/** The hash of each file below one of `root`'s folders, by its path from `root`. */
export function hashesUnder(root: string, folder: string): Map<string, string> {
  const names = existsSync(join(root, folder))
    ? readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    : [];
  const paths = names.map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
  return new Map(
    paths
      .filter((path) => statSync(join(root, path)).isFile())
      .map((path) => [
        path,
        createHash("sha256")
          .update(readFileSync(join(root, path)))
          .digest("hex"),
      ]),
  );
}

const manifest = "reports/manifest.json";

/** The hash of each output that the last replication in `root` wrote, if that is known. */
function publishedIn(root: string): Map<string, unknown> | undefined {
  try {
    const { generator, outputs } = JSON.parse(readFileSync(join(root, manifest), "utf8"));
    if (generator !== "carryover") return undefined;
    return new Map(Object.entries(outputs).map(([path, hash]) => [`reports/${path}`, hash]));
  } catch {
    return undefined;
  }
}

export interface Landing {
  /** Text to write, by path. */
  files: Record<string, string>;
  /** The paths that are as git has them, so that nothing is lost with them. */
  committed: readonly string[];
  /** A folder laid out like the checkout, with new `reports`, and the hashes that its `data/raw` had when it was copied. */
  scratch?: { folder: string; rawBefore: ReadonlyMap<string, string> };
}

/** Brings the work into the checkout, all or none. A file in the way that holds the user's edits is set aside. */
export function land(root: string, { files, committed, scratch }: Landing): Promise<string[]> {
  const made = scratch
    ? [...hashesUnder(scratch.folder, "data/raw"), ...hashesUnder(scratch.folder, "reports")]
        .filter(([path, hash]) => scratch.rawBefore.get(path) !== hash)
        .map(([path]): NewFile => ({ path, contents: { copyOf: join(scratch.folder, path) } }))
    : [];
  const published = publishedIn(root);
  const outputs = scratch ? [...(published?.keys() ?? [])] : [];
  return saveFiles(
    root,
    [...made, ...Object.entries(files).map(([path, contents]) => ({ path, contents }))],
    {
      // A download keeps what it replaces in data/raw, and those copies are among the files.
      isOurs: (path, hash) =>
        path === manifest
          ? published !== undefined
          : committed.includes(path) ||
            published?.get(path) === hash ||
            scratch?.rawBefore.get(path) === hash,
      obsolete: outputs.filter((path) => !path.includes("..") && !made.some((file) => file.path === path)),
    },
  );
}
