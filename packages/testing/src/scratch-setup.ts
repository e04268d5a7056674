import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Vitest's global set-up: the folder that holds every scratch folder of a run. */
export default function setup(): () => void {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "carryover-")));
  process.env.CARRYOVER_SCRATCH = folder;
  // Nx forces colour, and with both settings Node warns on the standard error of every process that a test starts.
  if (process.env.NO_COLOR) delete process.env.FORCE_COLOR;
  return () => rmSync(folder, { recursive: true, force: true });
}
