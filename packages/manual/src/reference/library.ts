import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installation, withLocalFolder } from "@carryover/artifacts";
import {
  Application,
  type Context,
  Converter,
  type ProjectReflection,
  type Reflection,
  ReflectionGroup,
  type TypeDocOptions,
} from "typedoc";
import type { PluginOptions } from "typedoc-plugin-markdown";
import { generatedPage } from "./markdown.ts";

const layout: Partial<PluginOptions> & { placeInternalsInOwningModule: boolean } = {
  hidePageHeader: true,
  hidePageTitle: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  expandObjects: true,
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  propertyMembersFormat: "table",
  tableColumnSettings: { hideInherited: true, hideOverrides: true },
  placeInternalsInOwningModule: true,
};

/** Every interface lists its inherited members, so its bases need no entry. The keys of a scenario have a page of their own. */
function flatten(project: ProjectReflection): void {
  for (const child of project.children ?? []) {
    child.extendedTypes = undefined;
    child.extendedBy = undefined;
    for (const member of [...(child.children ?? [])]) {
      member.inheritedFrom = undefined;
      member.overwrites = undefined;
      if (child.name === "Scenario") project.removeReflection(member);
    }
  }
}

/** Of the types that are not exported, keeps those that an export still mentions, in a group of their own. */
function groupUnexported(
  { serializer }: Application,
  project: ProjectReflection,
  exported: Set<Reflection>,
): void {
  const kept = new Set(exported);
  for (const reflection of kept) {
    for (const [, id] of JSON.stringify(reflection.toObject(serializer)).matchAll(/"target":(\d+)/g))
      kept.add(project.getReflectionById(Number(id)) ?? reflection);
  }
  for (const child of [...(project.children ?? [])]) if (!kept.has(child)) project.removeReflection(child);
  const others = new ReflectionGroup("Types that are mentioned, and not exported", project);
  others.children = project.children?.filter((child) => !exported.has(child)) ?? [];
  for (const group of project.groups ?? [])
    group.children = group.children.filter((child) => exported.has(child));
  project.groups = [...(project.groups ?? []).filter(({ children }) => children.length > 0), others];
}

/** Every export of the library, by TypeDoc from the declarations that are shipped. */
export const libraryPage = (): Promise<string> =>
  withLocalFolder(async (folder) => {
    const declarations = join(installation().root, "dist", "index.d.ts");
    const [tsconfig, out] = [join(folder, "tsconfig.json"), join(folder, "out")];
    const compilerOptions = {
      target: "es2023",
      module: "nodenext",
      types: [],
      strict: true,
      skipLibCheck: true,
    };
    writeFileSync(tsconfig, JSON.stringify({ compilerOptions, files: [declarations] }));
    const options: TypeDocOptions = {
      ...layout,
      tsconfig,
      out,
      entryPoints: [declarations.replaceAll("\\", "/")],
      plugin: ["typedoc-plugin-markdown", "typedoc-plugin-missing-exports"],
      router: "module",
      readme: "none",
      disableSources: true,
      excludeExternals: true,
      groupOrder: ["Functions", "Classes", "Interfaces", "Type Aliases", "*"],
      logLevel: "Error",
    };
    const typedoc = await Application.bootstrapWithPlugins(options);
    // The plugin adds the types that are not exported, once resolution begins.
    let exported = new Set<Reflection>();
    const noteExports = ({ project }: Context): void => {
      exported = new Set(project.children);
    };
    typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, noteExports, Infinity);
    const project = await typedoc.convert();
    if (!project) throw new Error("TypeDoc could not read the library's declarations.");
    flatten(project);
    groupUnexported(typedoc, project, exported);
    await typedoc.generateOutputs(project);
    return generatedPage("The library", "the doc comments of what packages/api exports", [
      "[The guide](../guides/library.md) shows how these fit together.",
      readFileSync(join(out, "README.md"), "utf8").trim(),
    ]);
  });
