import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @param {string} path relative to the checkout */
export const inRoot = (path) => join(root, path);

/**
 * The files below a folder, relative to the checkout, with forward slashes and without generated ones.
 * @param {string} folder
 * @returns {string[]}
 */
export function filesUnder(folder) {
  if (!existsSync(inRoot(folder))) return [];
  return readdirSync(inRoot(folder), { withFileTypes: true })
    .filter(({ name }) => name !== "generated" && name !== "node_modules")
    .flatMap((entry) =>
      entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : `${folder}/${entry.name}`,
    )
    .sort();
}

/**
 * What decides how any source is built. npm's own record stands for the installed libraries, which the lock file only
 * asks for: a build between a change of the one and the next install must not outlive that install.
 */
export const settingFiles = () =>
  [
    "package.json",
    "package-lock.json",
    "node_modules/.package-lock.json",
    "tsconfig.base.json",
    ...["pipelines", ...packageFolders()].flatMap((folder) => [
      `${folder}/package.json`,
      `${folder}/tsconfig.json`,
    ]),
    ...filesUnder("scripts/build"),
  ].filter((path) => existsSync(inRoot(path)));

/** The manual's package only writes docs, and plays no part in the build. */
const packageFolders = () =>
  readdirSync(inRoot("packages"))
    .filter((name) => name !== "manual")
    .sort()
    .map((name) => `packages/${name}`);

/** The code that is built. */
export function sourceFiles() {
  const folders = packageFolders().flatMap((folder) => [`${folder}/src`, `${folder}/assembly`]);
  const pipelines = filesUnder("pipelines").filter((path) =>
    /^pipelines\/(?!test\/|bench\/).*\.ts$/.test(path),
  );
  return [...pipelines, ...folders.flatMap(filesUnder)];
}

/**
 * A hash of the files' names and text, whatever their line ends.
 * @param {string[]} paths
 */
export function hashOf(paths) {
  const hash = createHash("sha256");
  for (const path of paths)
    hash.update(`${path}\0${readFileSync(inRoot(path), "utf8").replaceAll("\r\n", "\n")}\0`);
  return hash.digest("hex");
}

/** @param {string} path */
export const readIfPresent = (path) => (existsSync(inRoot(path)) ? readFileSync(inRoot(path), "utf8") : "");

/**
 * Writes through a rename, so that a command starting meanwhile never loads half a file.
 * @param {string} path
 * @param {string | Uint8Array} contents
 */
export function writeWhole(path, contents) {
  const temporary = inRoot(`${path}.${process.pid}.tmp`);
  mkdirSync(dirname(temporary), { recursive: true });
  writeFileSync(temporary, contents);
  renameSync(temporary, inRoot(path));
}
