import { inRoot, readIfPresent, writeWhole } from "./sources.mjs";

/** Bundles the library's type declarations into `dist/index.d.ts`. */
export async function writeDeclarations() {
  const footer = `// Built from ${readIfPresent("dist/sources.sha256")}\n`;
  if (readIfPresent("dist/index.d.ts").endsWith(footer)) return;
  const { generateDtsBundle } = await import("dts-bundle-generator");
  const [declarations] = generateDtsBundle(
    [
      {
        filePath: inRoot("packages/api/src/index.ts"),
        output: { noBanner: true, exportReferencedTypes: false },
      },
    ],
    { preferredConfigPath: inRoot("packages/api/tsconfig.json") },
  );
  writeWhole("dist/index.d.ts", declarations + footer);
}
