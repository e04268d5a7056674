import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { installation, withLocalFolder } from "@carryover/artifacts";
import { Application } from "typedoc";

/** For each section of the contents page, a page in `folder` that makes TypeDoc list the section's pages under it. */
function sectionPages(docs: string, folder: string): string[] {
  const [, ...sections] = readFileSync(join(docs, "README.md"), "utf8").split(/^## /m);
  return sections.map((section, at) => {
    const [title, ...lines] = section.split(/\r?\n/);
    const fromFolder = (path: string): string => relative(folder, join(docs, path)).replaceAll("\\", "/");
    const body = lines.join("\n").replace(/\]\((.+?)\)/g, (_, path) => `](${fromFolder(path)})`);
    const children = Object.fromEntries(
      [...body.matchAll(/^- \[(.+?)\]\((.+?)\)/gm)].map(([, name, path]) => [name, path]),
    );
    const page = join(folder, `${at}.md`);
    // JSON is also YAML, which front matter is written in.
    writeFileSync(page, `---\n${JSON.stringify({ title, children })}\n---\n# ${title}\n${body}`);
    return page;
  });
}

/**
 * Writes the manual as a searchable site, whose links to the report and the explorer lead to the folder above `out`.
 * It fails on a link to a file or a heading that does not exist.
 */
export const buildSite = (out: string): Promise<void> =>
  withLocalFolder(async (folder) => {
    const { root } = installation();
    const typedoc = await Application.bootstrap({
      name: "Carryover",
      readme: join(root, "README.md"),
      entryPoints: [],
      projectDocuments: sectionPages(join(root, "docs"), folder).map((path) => path.replaceAll("\\", "/")),
      sort: ["source-order"],
      searchInDocuments: true,
      highlightLanguages: ["console", "json", "latex", "python", "r", "sh", "sql", "toml", "ts"],
      hideGenerator: true,
      logLevel: "Warn",
    });
    const project = await typedoc.convert();
    if (project) {
      typedoc.validate(project);
      await typedoc.generateDocs(project, out);
    }
    if (!project || typedoc.logger.hasErrors() || typedoc.logger.hasWarnings())
      throw new Error("The manual has the faults above.");
  });
