import type { Task } from "@carryover/artifacts";
import { ledgerPage } from "@carryover/reporting";

/** Writes the ledger for a reader, from the results `ledger`, `settings` and `estimates`. */
export const run: Task<unknown> = ({ tables }) => ({ files: { "replication.md": ledgerPage(tables) } });
