import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const checkout: string = fileURLToPath(new URL("../../..", import.meta.url));

/** An empty folder that is removed when the tests end. */
export const scratchFolder = (): string => mkdtempSync(join(String(process.env.CARRYOVER_SCRATCH), "test-"));
