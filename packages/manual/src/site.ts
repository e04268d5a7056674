import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { installation, withLocalFolder } from "@carryover/artifacts";
import { Application } from "typedoc";

const withSlashes = (path: string): string => path.replaceAll("\\", "/");

/** For each section of the contents page, a page in `folder` that makes TypeDoc list the section's pages under it. */
function sectionPages(docs: string, folder: string): string[] {
  const [, ...sections] = readFileSync(join(docs, "README.md"), "utf8").split(/^## /m);
  // The contents page is listed too, so that links to it lead to a page.
  sections[sections.length - 1] += "- [Contents](README.md)\n";
  return sections.map((section, at) => {
    const [title, ...lines] = section.split(/\r?\n/);
    const fromFolder = (path: string): string => withSlashes(relative(folder, join(docs, path)));
    const body = lines.join("\n").replace(/\]\((.+?)\)/g, (_, path) => `](${fromFolder(path)})`);
    // A string in JSON is also one in YAML, which front matter is written in.
    const children = [...body.matchAll(/^- \[(.+?)\]\((.+?)\)/gm)].map(
      ([, name, path]) => `  ${JSON.stringify(name)}: ${JSON.stringify(path)}`,
    );
    const frontMatter = ["---", `title: ${JSON.stringify(title)}`, "children:", ...children, "---"];
    const page = join(folder, `${at}.md`);
    writeFileSync(page, [...frontMatter, `# ${title}`, body].join("\n"));
    return withSlashes(page);
  });
}

/** Writes the manual as a searchable site. It fails on a link to a file or a heading that does not exist. */
export const buildSite = (out: string): Promise<void> =>
  withLocalFolder(async (folder) => {
    const { root } = installation();
    // The theme wraps long lines of code, which would garble the tables that commands print.
    const customCss = join(folder, "custom.css");
    writeFileSync(customCss, "pre, pre code { white-space: pre; overflow-x: auto; }");
    const typedoc = await Application.bootstrap({
      name: "Carryover",
      readme: join(root, "README.md"),
      entryPoints: [],
      projectDocuments: sectionPages(join(root, "docs"), folder),
      sort: ["source-order"],
      searchInDocuments: true,
      highlightLanguages: ["console", "json", "latex", "python", "r", "sh", "sql", "toml", "ts"],
      headings: { readme: false },
      customCss,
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
    // TypeDoc copies a linked file that it does not know as a page, and the reader would get raw Markdown.
    const unlisted = readdirSync(join(out, "media")).filter((name) => name.endsWith(".md"));
    if (unlisted.length > 0) throw new Error(`List these pages in docs/README.md: ${unlisted.join(", ")}.`);
  });
