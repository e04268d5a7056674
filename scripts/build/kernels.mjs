import { filesUnder, hashOf, inRoot, readIfPresent, writeWhole } from "./sources.mjs";

const target = "packages/numerics/src/generated/kernels.ts";

/** Compiles the AssemblyScript kernels into a module that holds their WebAssembly as base64. */
export async function compileKernels() {
  const sources = filesUnder("packages/numerics/assembly");
  const header = `// Built from ${hashOf([...sources, "scripts/build/kernels.mjs", "node_modules/assemblyscript/package.json"])}\n`;
  if (sources.length === 0 || readIfPresent(target).startsWith(header)) return;
  const { default: compiler } = await import("assemblyscript/asc");
  let binary = "";
  const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--importMemory"];
  const { error, stderr } = await compiler.main(
    ["index.ts", "--baseDir", inRoot("packages/numerics/assembly"), "--outFile", "kernels.wasm", ...flags],
    {
      writeFile(name, contents) {
        if (name.endsWith(".wasm")) binary = Buffer.from(contents).toString("base64");
      },
    },
  );
  if (error) throw new Error(`The WebAssembly kernels did not compile:\n${stderr}`);
  writeWhole(target, `${header}export const kernelsBase64: string = "${binary}";\n`);
}
