import { readdirSync } from "node:fs";
import { inRoot, readIfPresent } from "./sources.mjs";

/**
 * The licence and notice files of each package that has code in a bundle, by its name and version.
 * @param {import("esbuild").Metafile} metafile
 */
export function noticesOf({ outputs }) {
  const folders = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version } = JSON.parse(readIfPresent(`${folder}/package.json`));
    const files = readdirSync(inRoot(folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} has no licence file, so a bundle cannot embed it.`);
    const texts = files
      .sort()
      .map((file) => readIfPresent(`${folder}/${file}`).replaceAll("\r\n", "\n").trim());
    return [`${name} ${version}`, texts.join("\n\n")];
  });
  return Object.fromEntries(notices.sort(([a], [b]) => (a < b ? -1 : 1)));
}
