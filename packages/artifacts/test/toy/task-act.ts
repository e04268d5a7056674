import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { inputError } from "@carryover/errors";

/** Does whatever its parameters say. */
export function run({ parameters: { say, touch, spinUntil, refuse, open, tables, files }, progress }) {
  if (say) progress(say);
  if (touch) writeFileSync(touch, "");
  while (spinUntil && !existsSync(spinUntil));
  if (refuse) throw inputError(refuse);
  if (open) readFileSync(open);
  return { tables, files };
}
