import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, relative } from "node:path";
import { checkout, scratchFolder } from "@carryover/testing";
import { expect } from "vitest";

/** A copy of the checkout whose sources a test may edit. It shares the installed libraries. */
export function editableCopy() {
  const root = scratchFolder();
  for (const name of [
    "bin",
    "scripts",
    "packages",
    "pipelines",
    "data",
    "dist",
    "package.json",
    "package-lock.json",
    "tsconfig.base.json",
  ]) {
    cpSync(join(checkout, name), join(root, name), {
      recursive: true,
      filter: (path) => !/node_modules|[\\/]raw$/.test(relative(checkout, path)),
    });
  }
  const modules = join(checkout, "node_modules");
  mkdirSync(join(root, "node_modules", "@carryover"), { recursive: true });
  for (const name of readdirSync(modules).filter(
    (other) => other !== "@carryover" && !other.startsWith("."),
  )) {
    symlinkSync(join(modules, name), join(root, "node_modules", name), "junction");
  }
  cpSync(join(modules, ".package-lock.json"), join(root, "node_modules/.package-lock.json"));
  for (const name of readdirSync(join(modules, "@carryover"))) {
    const folder = relative(realpathSync(checkout), realpathSync(join(modules, "@carryover", name)));
    symlinkSync(join(root, folder), join(root, "node_modules", "@carryover", name), "junction");
  }
  return {
    root,
    edit(path, change) {
      const before = readFileSync(join(root, path), "utf8");
      expect(change(before)).not.toBe(before);
      writeFileSync(join(root, path), change(before));
    },
  };
}
