// The full build, with type declarations. npm runs it as `prepare`, so it prints nothing to standard output.

import { writeDeclarations } from "./build/declarations.mjs";
import { buildIfStale } from "./build/index.mjs";

await buildIfStale();
await writeDeclarations();
