import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "@carryover/testing";
import { editableCopy } from "../commands/editable-copy.ts";

export const git = (cwd, ...args) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], {
    cwd,
    encoding: "utf8",
  });

/** A repository with the working tree's sources and committed reports. It shares the installed libraries. */
export function scratchClone() {
  const { root } = editableCopy();
  const tracked = git(checkout, "ls-files", "-z", "reports").split("\0").filter(Boolean);
  const rest = [".github", ".gitignore", ".gitattributes"];
  // A cache that happens to be there only saves time.
  for (const path of [...tracked, ...rest, ".carryover"].filter((name) => existsSync(join(checkout, name))))
    cpSync(join(checkout, path), join(root, path), { recursive: true });
  symlinkSync(join(checkout, "node_modules/.bin"), join(root, "node_modules/.bin"), "junction");
  git(root, "init", "--quiet", "--initial-branch=main");
  git(root, "add", "--all");
  git(root, "commit", "--quiet", "--message", "Sources");
  return root;
}

/** Git's view, and every file and folder, ignored or not, but for the build, the libraries and the cache. */
export function stateOf(root) {
  const paths = readdirSync(root)
    .filter((name) => !["node_modules", "dist", ".git", ".carryover"].includes(name))
    .flatMap((name) =>
      statSync(join(root, name)).isFile()
        ? name
        : [name, ...readdirSync(join(root, name), { recursive: true }).map((path) => join(name, path))],
    );
  const hashOf = (path) =>
    statSync(path).isFile() ? createHash("sha256").update(readFileSync(path)).digest("hex") : "folder";
  return {
    status: git(root, "status", "--porcelain=v2", "--branch", "--show-stash"),
    files: Object.fromEntries(paths.map((path) => [path, hashOf(join(root, path))])),
  };
}
